"""Write the values of one array at a point of a 2D result, as CSV with a row for each step.

pvpython Examples/time_series.py Data/estuary_2d.dfsu "Surface elevation" 448000 6119000 level.csv
"""

import csv
import sys
from pathlib import Path

from paraview import servermanager, simple

path, array, x, y, table = sys.argv[1:]

# On a flat map the point needs no z, and reading one array is quicker than reading all.
reader = simple.OpenDataFile(path)
reader.VerticalScale = 0
reader.PointArrays = reader.CellArrays = [array]

probe = simple.ProbeLocation(reader, ProbeType="Fixed Radius Point Source")
probe.ProbeType.Center = [float(x), float(y), 0]

rows = [["Seconds", "Date", array]]
for time in reader.GetProperty("TimestepValues"):
    probe.UpdatePipeline(time)
    sample = servermanager.Fetch(probe)
    if not sample.GetPointData().GetArray("vtkValidPointMask").GetTuple1(0):
        sys.exit(f"{x}, {y} is outside the mesh")
    date = servermanager.Fetch(reader).GetFieldData().GetAbstractArray("DateTime")
    value = sample.GetPointData().GetArray(array).GetTuple1(0)
    rows.append([time, date.GetValue(0) if date else "", f"{value:.7g}"])

with Path(table).open("w", newline="", encoding="utf-8") as file:
    csv.writer(file).writerows(rows)
