"""Cut a layered result from west to east through its middle, and save a picture of the last step.

pvpython Examples/vertical_slice.py Data/estuary.dfsu Salinity slice.png
"""

import sys

from paraview import simple

path, array, picture = sys.argv[1:]

reader = simple.OpenDataFile(path)
reader.UpdatePipeline()
west, east, south, north, bed, surface = reader.GetDataInformation().GetBounds()

# Seas are far wider than deep: stretch the depth to a third of the width.
reader.VerticalScale = (east - west) / (surface - bed) / 3

section = simple.Slice(reader, Triangulatetheslice=0)
section.SliceType.Origin = [west, (south + north) / 2, 0]
section.SliceType.Normal = [0, 1, 0]

view = simple.CreateRenderView(ViewSize=[960, 480], CameraParallelProjection=1)
scene = simple.GetAnimationScene()
scene.UpdateAnimationUsingDataTimeSteps()
scene.GoToLast()

display = simple.Show(section, view, Representation="Surface With Edges")
simple.ColorBy(display, ("CELLS", array))
display.SetScalarBarVisibility(view, True)

view.CameraPosition, view.CameraViewUp = [0, -1, 0], [0, 0, 1]
view.ResetCamera(True)
simple.SaveScreenshot(picture, view)
