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

# Compiles the sources of each folder together, so that the headers are parsed once.
function (flexmeshio_unite target)
  set_target_properties("${target}" PROPERTIES UNITY_BUILD "${FLEXMESHIO_UNITY}" UNITY_BUILD_MODE GROUP)
  foreach (source IN LISTS ARGN)
    get_filename_component(folder "${source}" DIRECTORY)
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach ()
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

  vtk_module_add_module("${module}" FORCE_STATIC NO_INSTALL CLASSES ${classes} SOURCES ${sources})
  foreach (folder IN LISTS folders)
    vtk_module_include("${module}" PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>")
  endforeach ()
  vtk_module_link("${module}" PRIVATE "$<BUILD_INTERFACE:FlexMeshIOFormats>")
  vtk_module_compile_options("${module}" PRIVATE ${FLEXMESHIO_WARNINGS})
  vtk_module_set_properties("${module}" UNITY_BUILD "${FLEXMESHIO_UNITY}" UNITY_BUILD_BATCH_SIZE 0)
endfunction ()
