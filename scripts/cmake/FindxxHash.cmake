# Debian's xxHash ships no CMake package. Defines xxHash::inlined, which needs no library.
find_path(xxHash_INCLUDE_DIR xxhash.h)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(xxHash REQUIRED_VARS xxHash_INCLUDE_DIR)

if(xxHash_FOUND AND NOT TARGET xxHash::inlined)
  add_library(xxHash::inlined INTERFACE IMPORTED)
  target_include_directories(xxHash::inlined INTERFACE ${xxHash_INCLUDE_DIR})
  target_compile_definitions(xxHash::inlined INTERFACE XXH_INLINE_ALL)
endif()
