/**
 * From a scenario to its results, without Spark: {@link org.daeti.scenario.check.Preflight} checks
 * one, and {@link org.daeti.scenario.run.Simulation} runs it.
 */
@NullMarked
package org.daeti.scenario.run;

import org.jspecify.annotations.NullMarked;
