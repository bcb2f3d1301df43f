add_subdirectory(Unit)
add_subdirectory(Fuzz)

if (FLEXMESHIO_PLUGIN)
  add_subdirectory(Pipeline)
endif ()
