"""Prints what VTK's own reader finds in VTU files: counts, total size, and each array's sum."""
import sys

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

for path in sys.argv[1:]:
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    measured = sizes.GetOutput().GetCellData()
    size = sum(vtk_to_numpy(measured.GetArray(name)).sum() for name in ["Length", "Area", "Volume"])
    words = [path, grid.GetNumberOfPoints(), grid.GetNumberOfCells(), f"{size:.3f}"]
    for data in [grid.GetPointData(), grid.GetCellData()]:
        for array in map(data.GetArray, range(data.GetNumberOfArrays())):
            words.append(f"{ascii(array.GetName())}={np.nansum(vtk_to_numpy(array)):.0f}")
    print(*words)
