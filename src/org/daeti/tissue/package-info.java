/** Which cell sits at each node and how each element conducts: regions, scar and fibrosis. */
@NullMarked
package org.daeti.tissue;

import org.jspecify.annotations.NullMarked;
