/** Sparse matrices and the solvers of their systems. */
@NullMarked
package org.daeti.linalg;

import org.jspecify.annotations.NullMarked;
