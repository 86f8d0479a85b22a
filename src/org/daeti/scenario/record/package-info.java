/**
 * What a run measures, and the rows and files that it gives. {@code Measurement} says how to add to
 * them.
 */
@NullMarked
package org.daeti.scenario.record;

import org.jspecify.annotations.NullMarked;
