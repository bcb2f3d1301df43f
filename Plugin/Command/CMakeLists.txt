# The build tree has the layout of an installation, so one launcher serves both.
set(launcher_home "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR}")
file(RELATIVE_PATH package_from_launcher "${launcher_home}" "${PROJECT_BINARY_DIR}/${data_home}")
file(RELATIVE_PATH plugin_from_launcher "${launcher_home}" "${PROJECT_BINARY_DIR}/${plugin_home}")

configure_file(flexmesh.in "${launcher_home}/flexmesh" @ONLY)

file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" flexmesh/*.py)
set(copies)
foreach (module IN LISTS modules)
  set(copy "${PROJECT_BINARY_DIR}/${data_home}/${module}")
  add_custom_command(OUTPUT "${copy}" DEPENDS "${module}" COMMENT "Copying ${module}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E copy "${CMAKE_CURRENT_SOURCE_DIR}/${module}" "${copy}")
  list(APPEND copies "${copy}")
endforeach ()

add_custom_target(FlexMeshCommand ALL DEPENDS ${copies})
add_dependencies(FlexMeshCommand FlexMeshIO)
