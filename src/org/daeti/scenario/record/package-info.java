/** What a run measures, and the rows and files that it gives. */
@NullMarked
package org.daeti.scenario.record;

import org.jspecify.annotations.NullMarked;
