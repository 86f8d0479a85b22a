/**
 * Runs a study into an output folder. {@link org.daeti.spark.SparkRunner} sends each round of runs
 * to Spark's executors, or for a small study to threads. These commit each run as it finishes, and
 * the tables are then merged, compared and summarised.
 */
@NullMarked
package org.daeti.spark;

import org.jspecify.annotations.NullMarked;
