/** Geometry: nodes, elements and the named sets and fibers that come with them. */
@NullMarked
package org.daeti.mesh;

import org.jspecify.annotations.NullMarked;
