# `cmake --install` and `cpack -G DEB`.

# ParaView's own rules would install static libraries and headers beside the plugin. Excluding the
# folder drops those rules, and the command's target still brings the plugin into the build.
set_property(DIRECTORY "${PROJECT_SOURCE_DIR}/Plugin" PROPERTY EXCLUDE_FROM_ALL TRUE)
set_property(TARGET FlexMeshIO FlexMeshCommand PROPERTY EXCLUDE_FROM_ALL FALSE)

set(doc_home "${CMAKE_INSTALL_DATADIR}/doc/flexmeshio")

install(TARGETS FlexMeshIO LIBRARY DESTINATION "${plugin_home}")
install(PROGRAMS "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR}/flexmesh" TYPE BIN)
install(DIRECTORY Plugin/Command/flexmesh Examples DESTINATION "${data_home}"
  FILES_MATCHING PATTERN "*.py" PATTERN "__pycache__" EXCLUDE PATTERN ".*" EXCLUDE)
install(DIRECTORY Data DESTINATION "${data_home}" PATTERN "Scripts" EXCLUDE)
install(DIRECTORY docs DESTINATION "${doc_home}")
install(FILES README.md DESTINATION "${doc_home}")
install(FILES LICENSE DESTINATION "${doc_home}" RENAME copyright)

# The one place where every ParaView program looks unasked is `plugins` beside the program itself.
set(link "${PROJECT_BINARY_DIR}/CMakeFiles/plugins/FlexMeshIO${CMAKE_SHARED_MODULE_SUFFIX}")
cmake_path(GET link FILENAME plugin_name)
file(RELATIVE_PATH link_target "/${CMAKE_INSTALL_BINDIR}/plugins" "/${plugin_home}/${plugin_name}")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/CMakeFiles/plugins")
file(CREATE_LINK "${link_target}" "${link}" SYMBOLIC)
install(FILES "${link}" DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins")
install(CODE "
  if (NOT CMAKE_INSTALL_PREFIX STREQUAL \"${ParaView_PREFIX_PATH}\")
    message(STATUS \"ParaView is in ${ParaView_PREFIX_PATH}, so it needs \"
      \"PV_PLUGIN_PATH=\${CMAKE_INSTALL_PREFIX}/${plugin_home} (flexmesh does not)\")
  endif ()")

file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/DebianPackages.txt" packages REGEX "^use ")
string(REGEX REPLACE "(^|;)use +" "\\1" packages "${packages}")
string(REGEX REPLACE "[; ]+" ", " packages "${packages}")
# A plugin loads only in the series of ParaView that it was built for.
math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
set(series
  "paraview (>= ${ParaView_VERSION_SIMPLE}), paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor}~)")
string(REGEX REPLACE "^paraview," "${series}," CPACK_DEBIAN_PACKAGE_DEPENDS "${packages}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME flexmeshio)
set(CPACK_PACKAGE_CONTACT "FlexMeshIO developers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
  "A ParaView plugin for the meshes and results of flexible-mesh models, and the\n"
  "flexmesh command, which views, describes, converts and renders them.")
string(JOIN "" CPACK_PACKAGE_DESCRIPTION ${CPACK_PACKAGE_DESCRIPTION})
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS ffmpeg)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
