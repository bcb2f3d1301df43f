set(xml Core.xml)
foreach (format IN LISTS FLEXMESHIO_FORMATS)
  if (EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${format}.xml")
    list(APPEND xml "${format}.xml")
  endif ()
endforeach ()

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

if (EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/Command/CMakeLists.txt")
  add_subdirectory(Command)
endif ()
