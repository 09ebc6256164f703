// The paper's maximum matching: every second edge of each component's Hamiltonian path.
#include <ivbdd/matching.hpp>

#include <ivbdd/components.hpp>

#include "implicit/paths.hpp"

namespace ivbdd {

Matching paper_matching(const ImplicitGraph& graph, StepObserver* observer) {
  const auto [x, y, d] = graph.space().vectors<3>();

  const Relation path = hamiltonian_paths(graph, observer);
  const Relation first = detail::path_starts(graph, path, observer);
  const Relation reachable = detail::reachable_along(graph, path, observer);

  // F(y): y lies an even number of steps from the start of its path.
  const Step step(observer, "F");
  const Bdd even = exists(d, y - x == 2 * d);
  const Relation f = step.yields({y}, and_exists(x, first(x) & even, reachable(x, y)));

  const Relation m = Step(observer, "M").yields({x, y}, path(x, y) & f(x));
  return {Step(observer, "Matching").yields({x, y}, m(x, y) | m(y, x)), m.count()};
}

}  // namespace ivbdd
