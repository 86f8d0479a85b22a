/** The tables of a study: their columns, and the rows that runs give. Needs no Spark. */
@NullMarked
package org.daeti.table;

import org.jspecify.annotations.NullMarked;
