/** The tables: their columns, their rows, and their encoding as Parquet. Needs no Spark session. */
@NullMarked
package org.daeti.spark.table;

import org.jspecify.annotations.NullMarked;
