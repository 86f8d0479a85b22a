/**
 * Immutable records that describe one simulation. They mirror the {@code scenario} block of a
 * pipeline file, as {@link org.daeti.scenario.Key} explains.
 */
@NullMarked
package org.daeti.scenario;

import org.jspecify.annotations.NullMarked;
