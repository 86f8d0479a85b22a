/**
 * The correction for meshes that do not resolve a wavefront: {@link
 * org.daeti.solver.subgrid.SubgridFront} follows the front between the nodes, and gives each cell
 * the current that it would have received from the tissue there.
 */
@NullMarked
package org.daeti.solver.subgrid;

import org.jspecify.annotations.NullMarked;
