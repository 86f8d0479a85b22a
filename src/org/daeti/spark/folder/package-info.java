/**
 * The output folder on any Hadoop file system: its layout, its lock, changes that survive a crash,
 * and {@link org.daeti.spark.folder.StoredResults}, which reads it. Needs no Spark session.
 */
@NullMarked
package org.daeti.spark.folder;

import org.jspecify.annotations.NullMarked;
