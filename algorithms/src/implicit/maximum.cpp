// Finds a maximum bit by bit, with threshold functions.
#include "implicit/maximum.hpp"

#include <utility>

namespace ivbdd::detail {

// A probe visits only the nodes whose blocks its threshold cuts through, and none of the rest of a
// large set. Quantifying would spare it the result's nodes, but count as 2n operations.
Maximum maximize(const LabelSpace& space, const LinearTerm& term, const Bdd& set) {
  Maximum best{0, set};
  for (std::size_t bit = space.bits(); bit-- > 0;) {
    const mpz_class more = best.value + (mpz_class(1) << bit);
    Bdd where = best.where & (term >= more);
    if (!where.is_false()) best = {more, std::move(where)};
  }
  return best;
}

// Each probe that cuts through the bulk of the edges is costly. The edges of about N^(1/3) evenly
// spread vertices give a length close to the largest, and then one such probe is enough.
Maximum longest_edges(const ImplicitGraph& graph) {
  const LabelSpace& space = graph.space();
  const auto [x, y] = space.vectors<2>();
  Bdd sample = space.manager().constant(true);
  for (std::size_t bit = 0; bit < 2 * space.bits() / 3; ++bit) sample &= !x.bit(bit);

  const mpz_class at_least = maximize(space, y - x, graph.edges()(x, y) & sample).value;
  return maximize(space, y - x, graph.edges()(x, y) & (y - x >= at_least));
}

}  // namespace ivbdd::detail
