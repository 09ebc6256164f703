// Runs the tutorial's algorithm on a graph that is far too large to list.
#include <iostream>

#include <ivbdd/implicit_families.hpp>

#include "independent_set.hpp"

int main() {
  const ivbdd::Manager manager;
  const ivbdd::ImplicitGraph graph = ivbdd::band_graph(manager, mpz_class(1) << 100, 3);
  std::cout << independent_set(graph).count() << " vertices\n";
}
