/**
 * Runs a study on Spark. {@link org.daeti.spark.SparkRunner} sends out each round of runs,
 * executors commit each run as it finishes, and the tables are then merged, compared and
 * summarised.
 */
@NullMarked
package org.daeti.spark;

import org.jspecify.annotations.NullMarked;
