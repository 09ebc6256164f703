// Uses the engine alone: counts the pairs x < y of 10-bit numbers.
#include <iostream>

#include <ivbdd/bit_vector.hpp>
#include <ivbdd/inspect.hpp>

#include "allocator.hpp"

int main() {
  const auto vectors = ivbdd::interleaved_vectors(ivbdd::Manager(), 2, 10);
  const ivbdd::BitVector& x = vectors[0];
  const ivbdd::BitVector& y = vectors[1];
  std::cout << ivbdd::count_solutions(x < y, {x, y}) << '\n';
  return has_standard_allocator() ? 0 : 1;
}
