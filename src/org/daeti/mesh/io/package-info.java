/**
 * Mesh file formats. Each reader fills a {@code Draft} with what its file says, and {@link
 * org.daeti.mesh.io.MeshFile} makes a mesh of that, so that all formats are mended in one way.
 */
@NullMarked
package org.daeti.mesh.io;

import org.jspecify.annotations.NullMarked;
