/** What the runs of a study share, and the keys under which it is kept. */
@NullMarked
package org.daeti.scenario.cache;

import org.jspecify.annotations.NullMarked;
