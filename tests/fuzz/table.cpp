// Fuzzes the table reader and the guess at a format, behind gzip and the text encodings.
#include "support/fuzz_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ivbdd::testing::read_and_write(size % 4 == 0 ? "fuzz" : "fuzz.csv",
                                 {reinterpret_cast<const char*>(data), size});
  return 0;
}
