"""Under pvpython: works with a pvserver of two ranks as a user would, and notes what it saw."""

import json
import subprocess
import sys
from pathlib import Path

from paraview import simple
from support import DATA, ROOT, captured, times

PORT = 11177


def work(picture):
    ranks = simple.Connect("127.0.0.1", PORT).GetNumberOfDataPartitions()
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
    return {"ranks": ranks, "ranges": ranges, "arrays": arrays, "errors": messages.errors}


command = [ROOT / "Testing/on-ranks", "2", "pvserver", "--dr", f"--server-port={PORT}"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        next(line for line in server.stdout if "Accepting" in line)
        Path(sys.argv[2]).write_text(json.dumps(work(sys.argv[1])))
        # The server ends with the connection, which any proxy that is left would keep open.
        simple.Disconnect()
        server.wait(60)
    finally:
        server.terminate()
