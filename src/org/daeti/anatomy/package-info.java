/** The ventricles: a generated heart, and fibers, wall layers and Purkinje trees for any heart. */
@NullMarked
package org.daeti.anatomy;

import org.jspecify.annotations.NullMarked;
