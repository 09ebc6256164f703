find_package(fmt REQUIRED)

ivbdd_library(algorithms)
target_link_libraries(ivbdd_algorithms PUBLIC ivbdd::graphs PRIVATE fmt::fmt)
