find_program(FLEXMESHIO_PVPYTHON pvpython HINTS "${ParaView_DIR}/../../../bin" REQUIRED)
find_program(FLEXMESHIO_XVFB_RUN xvfb-run REQUIRED)
set(environment
  "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:FlexMeshIO>"
  "FLEXMESH=${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR}/flexmesh"
  "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}"
  "PYTHONDONTWRITEBYTECODE=1")

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
set(display 100)
foreach (script IN LISTS scripts)
  string(REGEX REPLACE "^.*/test_(.*)\\.py$" "Pipeline.\\1" name "${script}")
  # Tests that start together would race for the same free display.
  math(EXPR display "${display} + 10")
  add_test(NAME "${name}"
    COMMAND "${PROJECT_SOURCE_DIR}/Testing/on-ranks" 0
            "${FLEXMESHIO_XVFB_RUN}" -n "${display}" -a -s "-screen 0 1600x1000x24 -noreset"
            "${FLEXMESHIO_PVPYTHON}" --dr --no-mpi "${script}")
  set_tests_properties("${name}" PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900)
endforeach ()
