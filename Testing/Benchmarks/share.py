"""Prints what one piece of a file costs, as a line of JSON for each rank or piece.

pvbatch --symmetric share.py PROXY FILE      each rank's own piece
pvpython share.py PROXY FILE COUNT           a piece from the middle of COUNT
"""

import json
import os
import sys
from pathlib import Path
from typing import Any

from paraview import servermanager, simple  # noqa: F401 (connects)
from probes import bytes_read, with_peak
from vtkmodules.vtkCommonCore import vtkInformation
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline


def main() -> None:
    process = servermanager.vtkProcessModule.GetProcessModule()
    count = int(sys.argv[3]) if len(sys.argv) > 3 else process.GetNumberOfLocalPartitions()
    piece = count // 2 if len(sys.argv) > 3 else process.GetPartitionId()
    proxy = getattr(servermanager.sources, f"{sys.argv[1]}Reader")()
    reader = proxy.GetClientSideObject()

    def update(time: float) -> None:
        request = vtkInformation()
        request.Set(Pipeline.UPDATE_PIECE_NUMBER(), piece)
        request.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), count)
        request.Set(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS(), 1)
        request.Set(Pipeline.UPDATE_TIME_STEP(), time)
        reader.Update(request)

    def run() -> dict[str, Any]:
        proxy.FileName = str(Path(sys.argv[2]))
        return {"open": bytes_read(lambda: update(0)), "step": bytes_read(lambda: update(3600))}

    figures, peak = with_peak(run)
    cells = reader.GetOutputDataObject(0).GetNumberOfCells()
    os.write(1, (json.dumps({**figures, "peak": peak, "cells": cells}) + "\n").encode())


if __name__ == "__main__":
    main()
