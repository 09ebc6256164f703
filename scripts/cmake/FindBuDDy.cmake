# The peer in benchmarks and tests. Defines BuDDy::bdd.
find_path(BuDDy_INCLUDE_DIR bdd.h)
find_library(BuDDy_LIBRARY bdd)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(BuDDy REQUIRED_VARS BuDDy_LIBRARY BuDDy_INCLUDE_DIR)

if(BuDDy_FOUND AND NOT TARGET BuDDy::bdd)
  add_library(BuDDy::bdd INTERFACE IMPORTED)
  target_include_directories(BuDDy::bdd INTERFACE ${BuDDy_INCLUDE_DIR})
  target_link_libraries(BuDDy::bdd INTERFACE ${BuDDy_LIBRARY})
  target_compile_definitions(BuDDy::bdd INTERFACE IVBDD_HAVE_BUDDY)
endif()
