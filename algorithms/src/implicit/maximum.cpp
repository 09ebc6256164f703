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

}  // namespace ivbdd::detail
