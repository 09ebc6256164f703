find_package(GMP REQUIRED)
find_package(fmt REQUIRED)
find_package(mimalloc REQUIRED)
find_package(xxHash REQUIRED)

ivbdd_library(engine)
target_link_libraries(ivbdd_engine PUBLIC GMP::gmpxx
                      PRIVATE fmt::fmt mimalloc $<BUILD_INTERFACE:xxHash::inlined>)
