"""Save a film of one cell array, on the range of all steps and with the date in the corner.

pvpython Examples/animation.py Data/estuary_2d.dfsu "Surface elevation" tide.ogv
"""

import sys

from paraview import simple

path, array, film = sys.argv[1:]

reader = simple.OpenDataFile(path)
reader.VerticalScale = 0
simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()

view = simple.CreateRenderView(ViewSize=[640, 400], OrientationAxesVisibility=0)
display = simple.Show(reader, view)
simple.ColorBy(display, ("CELLS", array))
display.RescaleTransferFunctionToDataRangeOverTime()
display.SetScalarBarVisibility(view, True)

date = simple.AnnotateAttributeData(reader, SelectInputArray=["FIELD", "DateTime"], Prefix="")
simple.Show(date, view)

view.ResetCamera(True)
simple.SaveAnimation(film, view, FrameRate=5)
