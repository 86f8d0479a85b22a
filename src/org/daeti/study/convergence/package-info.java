/**
 * The convergence table. A {@code Series} is the runs that differ only in their spacing or step, a
 * {@code Metric} is read from each, and {@code Richardson} extrapolates it or says why not.
 */
@NullMarked
package org.daeti.study.convergence;

import org.jspecify.annotations.NullMarked;
