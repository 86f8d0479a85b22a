"""Writes one box in every mode of VTK and meshio, into the working folder.

The box is 4 x 3 x 2. Cells with x < 1 have region 7 and fibers along y; the rest have region 8
and fibers along x.
"""
import itertools

import meshio
import numpy as np
from vtkmodules import vtkIOLegacy as legacy, vtkIOXML as xml
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkBitArray, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters, vtkStripper, vtkTriangleFilter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter
from vtkmodules.vtkIOGeometry import vtkOBJWriter, vtkSTLWriter


def through(step, data):
    step.SetInputData(data)
    step.Update()
    return step.GetOutput()


def add(data, name, values):
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    data.AddArray(array)


def block(first_x, last_x):
    image = vtkImageData()
    image.SetExtent(first_x, last_x, 0, 3, 0, 2)
    grid = through(vtkAppendFilter(), image)
    left = vtk_to_numpy(through(vtkCellCenters(), grid).GetPoints().GetData())[:, 0] < 1
    add(grid.GetCellData(), "region", np.where(left, 7, 8))
    add(grid.GetCellData(), "fiber", np.where(left[:, None], [0.0, 2, 0], [3.0, 0, 0]))
    return grid


def write(writer, data, name, *settings):
    writer.SetInputData(data)
    writer.SetFileName(name)
    for setting in settings:
        getattr(writer, setting)()
    assert writer.Write()


voxels = block(0, 4)
tetrahedra = through(vtkDataSetTriangleFilter(), voxels)
words, bits = vtkStringArray(), vtkBitArray()
words.SetName("a remark")
bits.SetName("flags")
for cell in range(voxels.GetNumberOfCells()):
    words.InsertNextValue("word " * cell)
    bits.InsertNextValue(cell % 2)
voxels.GetCellData().AddArray(words)
voxels.GetCellData().AddArray(bits)
voxels.GetCellData().SetActiveScalars("region")
voxels.GetCellData().SetActiveVectors("fiber")

MODES = {
    "ascii": ["SetDataModeToAscii"],
    "base64": ["SetDataModeToBinary"],
    "appended": ["SetDataModeToAppended"],
    "raw": ["SetDataModeToAppended", "EncodeAppendedDataOff"],
}
for mode, zipped, header, order in itertools.product(
    MODES, ["None", "ZLib"], ["UInt32", "UInt64"], ["LittleEndian", "BigEndian"]
):
    writer = xml.vtkXMLUnstructuredGridWriter()
    writer.SetBlockSize(64)
    settings = ["SetCompressorTypeTo" + zipped, "SetHeaderTypeTo" + header, "SetByteOrderTo" + order]
    write(writer, voxels, f"box-{mode}-{zipped}-{header}-{order}.vtu", *MODES[mode], *settings)

skin = through(vtkTriangleFilter(), through(vtkGeometryFilter(), tetrahedra))
for mode in ["ASCII", "Binary"]:
    for version in [42, 51]:
        for writer, data, name in [
            (legacy.vtkUnstructuredGridWriter(), voxels, "box"),
            (legacy.vtkPolyDataWriter(), skin, "skin"),
        ]:
            writer.SetFileVersion(version)
            write(writer, data, f"{name}-{mode}-{version}.vtk", "SetFileTypeTo" + mode)
    write(vtkSTLWriter(), skin, f"skin-{mode}.stl", "SetFileTypeTo" + mode)
write(vtkOBJWriter(), skin, "skin.obj")
write(xml.vtkXMLPolyDataWriter(), skin, "skin.vtp")
write(xml.vtkXMLPolyDataWriter(), through(vtkStripper(), skin), "skin-strips.vtp")

pieces = []
for index, (first, last) in enumerate([(0, 2), (2, 4)]):
    name = f"piece{index}.vtu"
    write(xml.vtkXMLUnstructuredGridWriter(), block(first, last), name, "SetDataModeToBinary")
    head, rest = open(name).read().split("<UnstructuredGrid>")
    pieces.append(rest.split("</UnstructuredGrid>")[0])
with open("box-pieces.vtu", "w") as file:
    file.write(f"{head}<UnstructuredGrid>{''.join(pieces)}</UnstructuredGrid></VTKFile>")
with open("box-pieces.pvtu", "w") as file:
    file.write(
        '<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><Piece Source="piece0.vtu"/>'
        '<Piece Source="piece1.vtu"/></PUnstructuredGrid></VTKFile>'
    )

write(xml.vtkXMLUnstructuredGridWriter(), tetrahedra, "tetrahedra.vtu", "SetDataModeToAscii")
mesh = meshio.read("tetrahedra.vtu")
for binary in [False, True]:
    meshio.vtu.write(f"box-meshio-{binary}.vtu", mesh, binary=binary)
    for version in ["4.2", "5.1"]:
        meshio.vtk.write(f"box-meshio-{binary}-{version}.vtk", mesh, version, binary=binary)
meshio.vtu.write("box-meshio-plain.vtu", mesh, compression=None)
region = mesh.cell_data.pop("region")
meshio.write("bare-meshio.node", meshio.Mesh(mesh.points, mesh.cells))
meshio.write("bare-meshio.inp", meshio.Mesh(mesh.points, mesh.cells))
meshio.gmsh.write("bare-meshio-4.msh", mesh, "4.1", binary=True)
mesh.cell_data["gmsh:physical"] = mesh.cell_data["gmsh:geometrical"] = region
meshio.gmsh.write("box-meshio-2.msh", mesh, "2.2", binary=True)
