/**
 * Which runs come next, given the results so far. An {@link org.daeti.study.Agenda} chooses them in
 * rounds, and a {@link org.daeti.study.Runner} simulates them, on Spark or in this JVM.
 */
@NullMarked
package org.daeti.study;

import org.jspecify.annotations.NullMarked;
