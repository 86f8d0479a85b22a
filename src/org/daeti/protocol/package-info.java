/**
 * The experiments that come before a run: pacing single cells, finding thresholds, tuning speeds.
 */
@NullMarked
package org.daeti.protocol;

import org.jspecify.annotations.NullMarked;
