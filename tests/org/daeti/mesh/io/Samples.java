package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * One small mesh in every format: two tetrahedra of volume 1/6 and 1/3, tagged 1 and 2, with fibers
 * along x and y, and the face on z = 0 tagged 9.
 */
final class Samples {
  static final MemoryFiles GMSH_2 =
      MemoryFiles.of(
          "two.msh",
          """
          $MeshFormat
          2.2 0 8
          $EndMeshFormat
          $PhysicalNames
          1
          2 9 "the base"
          $EndPhysicalNames
          $Nodes
          5
          10 0 0 0
          20 1.0 0 0
          30 0 1 0
          40 0 0 1
          55 1 1 1
          $EndNodes
          $Elements
          3
          1 2 2 9 1 10 20 30
          2 4 2 1 1 10 20 30 40
          3 4 2 2 2 20 30 40 55
          $EndElements
          $ElementData
          1
          "fibers"
          1
          0.0
          3
          0
          3
          2
          3 0 2 0
          2 5 0 0
          $EndElementData
          """);

  static final MemoryFiles GMSH_4 =
      MemoryFiles.of(
          "four.msh",
          """
          $MeshFormat
          4.1 0 8
          $EndMeshFormat
          $Entities
          0 0 1 2
          1 0 0 0 1 1 0 1 9 0
          1 0 0 0 1 1 1 1 1 0
          2 0 0 0 1 1 1 1 2 0
          $EndEntities
          $Nodes
          1 5 1 5
          3 1 0 5
          1 2 3 4 5
          0 0 0
          1.0 0 0
          0 1 0
          0 0 1
          1 1 1
          $EndNodes
          $Elements
          3 3 1 3
          2 1 2 1
          1 1 2 3
          3 1 4 1
          2 1 2 3 4
          3 2 4 1
          3 2 3 4 5
          $EndElements
          $ElementData
          1
          "fiber"
          0
          3
          0 3 2
          2 1 0 0
          3 0 1 0
          $EndElementData
          """);

  static final MemoryFiles VTK =
      MemoryFiles.of(
          "legacy.vtk",
          """
          # vtk DataFile Version 3.0

          ASCII
          DATASET UNSTRUCTURED_GRID
          POINTS 5 float
          0 0 0  1.0 0 0  0 1 0  0 0 1  1 1 1
          CELLS 3 14
          4 0 1 2 3
          4 1 2 3 4
          3 0 1 2
          CELL_TYPES 3
          10 10 5
          CELL_DATA 3
          SCALARS my%20region int 1
          LOOKUP_TABLE default
          1 2 9
          VECTORS Fibre double
          3 0 0  0 1e-3 0  nan nan nan
          """);

  static final MemoryFiles VTU =
      MemoryFiles.of(
          "xml.vtu",
          """
          <?xml version="1.0"?>
          <VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">
          <UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="3">
          <Points><DataArray type="Float32" NumberOfComponents="3" format="ascii">
          0 0 0  1.0 0 0  0 1 0  0 0 1  1 1 1
          </DataArray></Points>
          <Cells>
          <DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 3 1 2 3 4 0 1 2</DataArray>
          <DataArray type="Int32" Name="offsets" format="ascii">4 8 11</DataArray>
          <DataArray type="UInt8" Name="types" format="binary">AwAAAA==CgoF</DataArray>
          </Cells>
          <CellData>
          <DataArray type="Float64" Name="region" format="ascii">1 2 9</DataArray>
          <DataArray type="Int8" Name="f0" NumberOfComponents="3">1 0 0 0 1 0 0 0 0</DataArray>
          </CellData>
          </Piece></UnstructuredGrid>
          </VTKFile>
          """);

  static final MemoryFiles CARP =
      MemoryFiles.of(
          "carp.pts", "5\n0 0 0\n1.0 0 0\n0 1 0\n0 0 1\n1 1 1\n",
          "carp.elem", "3\nTt 0 1 2 3 1\nTt 1 2 3 4 2\nTr 0 1 2 9\n",
          "carp.lon", "2\n1 0 0 0 1 0\n0 1 0 0 0 1\n0 0 0 0 0 0\n",
          "carp.surf", "1 base\nTr 0 1 2\n",
          "carp.vtx", "3\nintra\n2\n0\n1\n");

  static final MemoryFiles TETGEN =
      MemoryFiles.of(
          "t.1.node", "# nodes\n5 3 0 1\n0 0 0 0 9\n1 1.0 0 0 0\n2 0 1 0 0\n3 0 0 1 0\n4 1 1 1 0\n",
          "t.1.ele", "2 4 1\n0 0 1 2 3 1\n1 1 2 3 4 2 # last\n",
          "t.1.face", "2 1\n0 0 1 2 9\n1 0 1 3 0\n",
          "t.1.axi", "2\n1 0 0\n0 1 0\n");

  static final MemoryFiles ABAQUS =
      MemoryFiles.of(
          "job.inp",
          """
          *Heading
          a title, with a comma
          *Part, name=P
          *Node
          1, 0., 0., 0.
          ** a comment among the data
          2, 1.0, , 0.,
          *NODE, NSET=upper,
          *Include, input=nodes.txt
          *Element, type=C3D4,
            elset=1
          1, 1, 2, 3, 4,
          *element, TYPE = dc3d4
          7, 2, 3,
             4, 5
          *Elset, elset=second, generate
          2, 1000000000000, 5
          *Elset, elset=2
          SECOND,
          *Distribution, name=fibers, location=ELEMENT, Table=t
          , 1., 0., 0., 0., 1., 0.
          7, 0., 1., 0., 0., 0., 1.
          *End Part
          *Assembly, name=A
          *Instance, name=P-1, part=P
          *End Instance
          *Elset, elset="first one", instance=P-1
          1
          *Surface, type=ELEMENT, name=9
          "first one", S1
          *End Assembly
          """,
          "nodes.txt",
          "3, 0, 1\n4, 0, 0, 1\n5, 1, 1, 1\n");

  static final List<MemoryFiles> TEXT = List.of(GMSH_2, GMSH_4, VTK, VTU, CARP, TETGEN, ABAQUS);

  /** Big-endian, which no tool here writes. */
  static final MemoryFiles GMSH_BINARY =
      binary(
          "binary.msh",
          List.of("$MeshFormat\n2.2 1 8\n", 1, "\n$EndMeshFormat\n$Nodes\n5\n"),
          List.of(1, 0., 0., 0., 2, 1., 0., 0., 3, 0., 1., 0., 4, 0., 0., 1., 5, 1., 1., 1.),
          List.of("\n$EndNodes\n$Elements\n3\n", 2, 1, 1, 1, 9, 1, 2, 3),
          List.of(4, 2, 1, 2, 1, 1, 2, 3, 4, 3, 2, 2, 3, 4, 5, "\n$EndElements\n"),
          List.of("$ElementData\n1\n\"fiber\"\n0\n3\n0\n3\n2\n", 2, 1., 0., 0., 3, 0., 1., 0.),
          List.of("\n$EndElementData\n"));

  static final MemoryFiles VTK_BINARY =
      binary(
          "binary.vtk",
          List.of("# vtk DataFile Version 5.1\nt\nBINARY\nDATASET UNSTRUCTURED_GRID\n"),
          List.of("POINTS 5 double\n", 0., 0., 0., 1., 0., 0., 0., 1., 0., 0., 0., 1., 1., 1., 1.),
          List.of("\nMETADATA\nINFORMATION 0\n\nCELLS 4 11\nOFFSETS vtktypeint32\n", 0, 4, 8, 11),
          List.of("\nCONNECTIVITY vtktypeint32\n", 0, 1, 2, 3, 1, 2, 3, 4, 0, 1, 2),
          List.of(
              "\nCELL_TYPES 3\n", 10, 10, 5, "\nCELL_DATA 3\nFIELD f 2\ntag 1 3 int\n", 1, 2, 9),
          List.of("\nfiber 3 3 int\n", 1, 0, 0, 0, 1, 0, 0, 0, 0, "\n"));

  static final String BASE_OBJ = "v 0 1 0\nv 0 0 0\nv 1.001 0 0\nvn 0 0 1\nf 2//1 -1//1 1//1\n";
  static final String BASE_STL =
      """
      solid base
      facet normal 0 0 1
      outer loop
      vertex 0 0 0
      vertex 1 0 0
      vertex 0 1 0
      endloop
      endfacet
      endsolid base
      """;

  private Samples() {}

  private static MemoryFiles binary(String name, List<?>... parts) {
    ByteBuffer bytes = ByteBuffer.allocate(1000);
    for (List<?> part : parts) {
      for (Object value : part) {
        if (value instanceof Integer integer) {
          bytes.putInt(integer);
        } else if (value instanceof Double real) {
          bytes.putDouble(real);
        } else {
          bytes.put(value.toString().getBytes(ISO_8859_1));
        }
      }
    }
    return MemoryFiles.of(name, new String(bytes.array(), 0, bytes.position(), ISO_8859_1));
  }
}
