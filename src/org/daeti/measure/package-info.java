/** Measurements taken while a simulation runs, so that no voltage history is stored. */
@NullMarked
package org.daeti.measure;

import org.jspecify.annotations.NullMarked;
