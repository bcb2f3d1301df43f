find_package(BZip2 REQUIRED)
find_package(date CONFIG REQUIRED)
find_package(FastFloat CONFIG REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(LibLZMA REQUIRED)
find_package(netCDF CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_path(UTF8CPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)

set(folders Core ${FLEXMESHIO_FORMATS})
if ("Ugrid" IN_LIST folders OR "FiniteElementCF" IN_LIST folders)
  list(APPEND folders NetCdf)
endif ()
flexmeshio_glob(sources "*.cxx" ${folders})

add_library(FlexMeshIOFormats STATIC ${sources})
flexmeshio_unite(FlexMeshIOFormats ${sources})
set_target_properties(FlexMeshIOFormats PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET     hidden
  VISIBILITY_INLINES_HIDDEN ON)
target_compile_options(FlexMeshIOFormats PRIVATE ${FLEXMESHIO_WARNINGS})
target_include_directories(FlexMeshIOFormats PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(FlexMeshIOFormats SYSTEM PRIVATE "${UTF8CPP_INCLUDE_DIR}")
target_link_libraries(FlexMeshIOFormats
  PUBLIC
    HDF5::HDF5
    netCDF::netcdf
    Threads::Threads
  PRIVATE
    BZip2::BZip2
    date::date
    FastFloat::fast_float
    LibLZMA::LibLZMA
    ZLIB::ZLIB)
