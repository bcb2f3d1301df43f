cmake_minimum_required(VERSION 3.20)

# ParaView's MPI targets need C.
project(FlexMeshIO VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "ParaView readers and writers for MIKE, SMS, libMesh, UGRID and Delphin files")

set(FLEXMESHIO_FORMATS Delphin FiniteElementCF LibMesh Mike Sms Ugrid
  CACHE STRING "The formats to build")
option(FLEXMESHIO_PLUGIN "Build the plugin; without it, ParaView is not needed" ON)
option(FLEXMESHIO_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(FLEXMESHIO_FUZZ "Link the fuzz targets with libFuzzer (needs Clang)" OFF)
option(FLEXMESHIO_UNITY "Compile each folder as one unit, which is faster from scratch" ON)
option(BUILD_TESTING "Build the tests" ON)

if (NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif ()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)
include(CMake/Helpers.cmake)

if (FLEXMESHIO_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif ()
if (FLEXMESHIO_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif ()

add_subdirectory(Formats)

if (FLEXMESHIO_PLUGIN)
  # Without COMPONENTS, ParaView demands Qt.
  find_package(ParaView 5.11 REQUIRED COMPONENTS RemotingCore)
  if (VTK_VERSION VERSION_GREATER_EQUAL 9.7)
    add_compile_definitions(FLEXMESHIO_MIRRORED_WEDGES)
  endif ()

  set(plugin_home "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}/FlexMeshIO")
  set(data_home "${CMAKE_INSTALL_DATADIR}/flexmeshio")

  set(BUILD_SHARED_LIBS ON)
  paraview_plugin_scan(
    PLUGIN_FILES      "${PROJECT_SOURCE_DIR}/paraview.plugin"
    PROVIDES_PLUGINS  plugins
    ENABLE_BY_DEFAULT ON)
  # ParaView enters the folder of the plugin's file, which must not be this one again.
  set_property(GLOBAL PROPERTY _paraview_plugin_FlexMeshIO_file
    "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin")
  paraview_plugin_build(
    PLUGINS              ${plugins}
    PLUGINS_COMPONENT    plugin
    INSTALL_HEADERS      OFF
    RUNTIME_DESTINATION  "${CMAKE_INSTALL_BINDIR}"
    LIBRARY_DESTINATION  "${CMAKE_INSTALL_LIBDIR}"
    LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}")
  include(CMake/Packaging.cmake)
endif ()

if (BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif ()
