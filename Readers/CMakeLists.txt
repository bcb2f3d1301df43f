flexmeshio_add_module(FlexMeshIO::Readers)
