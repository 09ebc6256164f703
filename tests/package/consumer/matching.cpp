// Uses all three libraries: matches the intervals of standard input.
#include <iostream>

#include <ivbdd/input.hpp>
#include <ivbdd/matching.hpp>

#include "allocator.hpp"

int main() {
  const auto dataset = std::get<ivbdd::Dataset>(ivbdd::read_input("-"));
  const ivbdd::ImplicitGraph graph = ivbdd::encode(ivbdd::Manager(), dataset.labeled.graph);
  std::cout << ivbdd::paper_matching(graph).size << '\n';
  return has_standard_allocator() ? 0 : 1;
}
