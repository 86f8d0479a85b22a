/** Takes a model's updates through the last passes, and runs the code on tiles of cells. */
@NullMarked
package org.daeti.cell.compile.stepper;

import org.jspecify.annotations.NullMarked;
