// The reach of each vertex, the order of the right endpoints, and a maximum clique.
#include <ivbdd/endpoints.hpp>

#include <utility>

#include "implicit/maximum.hpp"
#include "implicit/overlap.hpp"

namespace ivbdd {
namespace {

/// For pairs (a, j) that say that j - a + 1 intervals are open when j starts.
Clique open_at_widest_pair(const ImplicitGraph& graph, const Bdd& pairs, const BitVector& a,
                           const BitVector& j, StepObserver* observer) {
  const Step step(observer, "CLIQUE");
  const Bdd widest = detail::maximize(graph.space(), j - a, pairs).where;
  const Clique clique = detail::open_at(graph, detail::maximize(graph.space(), j, widest).value);
  return {step.yields(clique.members.parameters(), clique.members.function()), clique.size};
}

}  // namespace

Relation reach_relation(const ImplicitGraph& graph, StepObserver* observer) {
  const Step step(observer, "REACH");
  const auto [x, j, k] = graph.space().vectors<3>();
  const Bdd covers = ite(x < j, graph.edges()(x, j), (x == j) & graph.vertices()(x));
  const Relation covers_next({x, k}, and_exists(j, covers, j == k + 1));
  return step.yields({x, j}, covers & !covers_next(x, j));
}

// The paper's H(x, y, x', y') is a condition on (x, x') and the same on (y, y'). Taking the largest
// x' and y' one at a time gives its EO without that relation of four vectors.
Relation right_endpoint_order(const ImplicitGraph& graph, StepObserver* observer) {
  const Relation reach = reach_relation(graph, observer);
  const Step step(observer, "EO");
  const auto [x, y, x1, y1] = graph.space().vectors<4>();
  const Bdd earlier = (x1 < y1) | ((x1 == y1) & (x < y));
  return step.yields({x, y}, and_exists(y1, reach(y, y1), and_exists(x1, reach(x, x1), earlier)));
}

Relation detail::ended_before(const ImplicitGraph& graph, Counts ending, StepObserver* observer) {
  const Step step(observer, "ENDED");
  const auto [x, j, p] = graph.space().vectors<3>();
  const Bdd vertex = graph.vertices()(j);
  const Counts ended = prefix_sums(std::move(ending), j, vertex, step).before;
  return step.yields({j, p}, equals(p, ended, vertex));
}

Clique detail::open_at(const ImplicitGraph& graph, const mpz_class& vertex) {
  const auto [x] = graph.space().vectors<1>();
  const Bdd itself = (x == vertex) & graph.vertices()(x);
  const Relation members({x}, itself | ((x < vertex) & graph.edges()(x, vertex)));
  return {members, members.count()};
}

Clique detail::fullest_start(const ImplicitGraph& graph, const Relation& ended,
                             StepObserver* observer) {
  const auto [x, j, p] = graph.space().vectors<3>();
  return open_at_widest_pair(graph, ended(j, p), p, j, observer);
}

Clique maximum_clique(const ImplicitGraph& graph, StepObserver* observer) {
  const auto [x, j] = graph.space().vectors<2>();
  // In a unit graph, the ends of an edge and all labels between them form a clique.
  if (graph.is_unit()) return open_at_widest_pair(graph, graph.edges()(x, j), x, j, observer);

  const Bdd reach = reach_relation(graph, observer)(x, j);
  const Step step(observer, "ENDING");
  const Bdd nowhere = graph.space().manager().constant(false);
  detail::Counts ending = detail::prefix_sums({reach}, x, nowhere, step).total;
  step.ends(ending);
  return detail::fullest_start(graph, detail::ended_before(graph, std::move(ending), observer),
                               observer);
}

}  // namespace ivbdd
