// The largest value that a linear term takes on a set.
#pragma once

#include <ivbdd/implicit_graph.hpp>

namespace ivbdd::detail {

struct Maximum {
  mpz_class value;
  Bdd where;  ///< The part of the set on which the term is that large.
};

/// A binary search with 2n operations, for a term below 2^n. If the term is positive nowhere on the
/// set, the answer is 0 and the whole set.
Maximum maximize(const LabelSpace& space, const LinearTerm& term, const Bdd& set);

/// The largest y - x of an edge, over the space's first two vectors. O(n) operations.
Maximum longest_edges(const ImplicitGraph& graph);

}  // namespace ivbdd::detail
