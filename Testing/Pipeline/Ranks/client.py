"""Under pvpython: works with a pvserver as a user would, and notes what it saw."""

import json
import sys
from pathlib import Path

from paraview import simple
from support import DATA, captured, times

port, picture, report = sys.argv[1:]
ranks = simple.Connect("127.0.0.1", int(port)).GetNumberOfDataPartitions()
with captured() as messages:
    reader = simple.OpenDataFile(str(DATA / "estuary.dfsu"))
    reader.Part = "Surface"
    reader.CellArrays = ["Salinity"]
    ranges = []
    for time in times(reader):
        reader.UpdatePipeline(time)
        ranges.append(reader.CellData["Salinity"].GetRange())
    simple.ColorBy(simple.Show(reader), ("CELLS", "Salinity"))
    simple.Render()
    simple.SaveScreenshot(picture, ImageResolution=[400, 300])
    arrays = reader.CellData.keys()
    simple.MikeDfsuReader(FileName=str(DATA / "absent.dfsu")).UpdatePipeline()
seen = {"ranks": ranks, "ranges": ranges, "arrays": arrays, "errors": messages.errors}
Path(report).write_text(json.dumps(seen))
