package org.daeti.mesh;

/**
 * The regular structure of a box mesh that starts at the origin. Nodes and elements are numbered
 * with x running fastest, then y, then z.
 *
 * @param cellsY 0 in one dimension
 * @param cellsZ 0 in one or two dimensions
 * @param spacing the edge lengths of every element; 0 along an axis without cells
 */
public record Grid(int cellsX, int cellsY, int cellsZ, Vec3 spacing) {}
