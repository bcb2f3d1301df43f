"""Under pvpython: works with a pvserver of two ranks as a user would, and prints what it saw."""

import json
import subprocess
import sys

from paraview import simple
from support import DATA, ROOT, captured, times

command = [ROOT / "Testing/on-ranks", "2", "pvserver", "--dr", "--server-port=11177"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        next(line for line in server.stdout if "Accepting" in line)
        connection = simple.Connect("127.0.0.1", 11177)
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
            simple.SaveScreenshot(sys.argv[1], ImageResolution=[400, 300])
            arrays = reader.CellData.keys()
            simple.MikeDfsuReader(FileName=str(DATA / "absent.dfsu")).UpdatePipeline()
        ranks = connection.GetNumberOfDataPartitions()
        simple.Disconnect()
        server.wait(60)
    finally:
        server.terminate()
seen = {"ranks": ranks, "ranges": ranges, "arrays": arrays, "errors": messages.errors}
with open(sys.argv[2], "w") as report:
    json.dump(seen, report)
