set(FLEXMESHIO_WARNINGS -Wall -Wextra)

# Lists the files below the current folder that match `pattern` in each of the given folders. A
# format is added by adding its folders, so no list of sources is kept.
function (flexmeshio_glob output pattern)
  set(all)
  foreach (folder IN LISTS ARGN)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
      "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/${pattern}")
    list(APPEND all ${found})
  endforeach ()
  set("${output}" ${all} PARENT_SCOPE)
endfunction ()

# A VTK module with the classes (vtk*.cxx) of Core/ and of each format's folder. Other sources there
# are private to the module.
function (flexmeshio_add_module module)
  set(folders Core ${FLEXMESHIO_FORMATS})
  flexmeshio_glob(sources "*.cxx" ${folders})
  set(classes ${sources})
  list(FILTER classes INCLUDE REGEX "/vtk")
  list(TRANSFORM classes REPLACE "\\.cxx$" "")
  list(FILTER sources EXCLUDE REGEX "/vtk")

  vtk_module_add_module("${module}" FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
  foreach (folder IN LISTS folders)
    vtk_module_include("${module}" PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>")
  endforeach ()
  vtk_module_link("${module}" PRIVATE "$<BUILD_INTERFACE:FlexMeshIOFormats>")
  vtk_module_compile_options("${module}" PRIVATE ${FLEXMESHIO_WARNINGS})
endfunction ()
