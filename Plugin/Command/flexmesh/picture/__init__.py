"""From a data set to a finished picture.

`quantity` picks the values, `surface` the cells that can be seen, and `layout` where they go on
the page. `raster` has VTK paint them, `page` has Matplotlib add axes and a colour bar from
`colours`, and `film` stores the frames.
"""
