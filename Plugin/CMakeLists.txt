set(xml Core ${FLEXMESHIO_FORMATS})
list(TRANSFORM xml APPEND ".xml")

paraview_add_plugin(FlexMeshIO
  VERSION            "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  # The help pages would need Qt's development files.
  XML_DOCUMENTATION  OFF
  MODULES            FlexMeshIO::Readers FlexMeshIO::Writers
  MODULE_FILES       "${PROJECT_SOURCE_DIR}/Readers/vtk.module"
                     "${PROJECT_SOURCE_DIR}/Writers/vtk.module"
  SERVER_MANAGER_XML ${xml})

add_subdirectory(Command)
