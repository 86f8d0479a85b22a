/** First-order finite elements: assembly, the stable diffusion step and Laplace solves. */
@NullMarked
package org.daeti.fem;

import org.jspecify.annotations.NullMarked;
