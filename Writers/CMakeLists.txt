flexmeshio_add_module(FlexMeshIO::Writers)
