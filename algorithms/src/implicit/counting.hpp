// Counting on diagrams: functions with natural numbers as values, and their prefix sums.
#pragma once

#include <vector>

#include <ivbdd/bit_vector.hpp>
#include <ivbdd/steps.hpp>

namespace ivbdd::detail {

/// One diagram for each bit of the value, least significant first. Missing bits are 0.
using Counts = std::vector<Bdd>;

struct PrefixSums {
  Counts before;  ///< At each value of the vector, the sum over its smaller values.
  Counts total;   ///< The sum over all of its values.
};

/// Sums along one vector, with O(n) operations for each bit of the sums. `before` is worked out on
/// the set `wanted` and is 0 elsewhere, which keeps its diagrams small if the set is sparse.
PrefixSums prefix_sums(Counts counts, const BitVector& along, const Bdd& wanted, const Step& step);

/// The part of `domain` on which `value` equals the count, which must fit it.
Bdd equals(const BitVector& value, const Counts& counts, Bdd domain);

}  // namespace ivbdd::detail
