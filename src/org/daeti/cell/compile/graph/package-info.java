/** A model's equations as a graph of expressions, which every later stage reads and rewrites. */
@NullMarked
package org.daeti.cell.compile.graph;

import org.jspecify.annotations.NullMarked;
