find_package(GTest CONFIG REQUIRED)
find_package(rapidcheck CONFIG REQUIRED)

# The tests take longer to optimise than to run.
add_compile_options(${FLEXMESHIO_WARNINGS} -O0)

add_library(TestSupport STATIC Support/Support.cxx)
target_include_directories(TestSupport PUBLIC Support)
target_compile_definitions(TestSupport PRIVATE FLEXMESHIO_DATA="${PROJECT_SOURCE_DIR}/Data")
target_link_libraries(TestSupport PUBLIC FlexMeshIOFormats)

foreach (folder IN ITEMS Core ${FLEXMESHIO_FORMATS})
  flexmeshio_glob(sources "*.cxx" "${folder}")
  if (sources)
    add_executable("${folder}Tests" ${sources})
    flexmeshio_unite("${folder}Tests" ${sources})
    target_link_libraries("${folder}Tests" PRIVATE TestSupport GTest::gmock_main rapidcheck)
    add_test(NAME "Unit.${folder}" COMMAND "${folder}Tests" --gtest_brief=1)
    set_tests_properties("Unit.${folder}" PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=40")
  endif ()
endforeach ()
