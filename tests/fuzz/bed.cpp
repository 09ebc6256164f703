// Fuzzes the BED reader, behind gzip and the text encodings.
#include "support/fuzz_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ivbdd::testing::read_and_write("fuzz.bed", {reinterpret_cast<const char*>(data), size});
  return 0;
}
