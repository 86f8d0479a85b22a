/** Finds the structure and stiffness of a model's equations, and writes each state's update. */
@NullMarked
package org.daeti.cell.compile.discretise;

import org.jspecify.annotations.NullMarked;
