// Prefix sums by doubling, with a ripple adder on diagrams.
#include "implicit/counting.hpp"

#include <algorithm>
#include <utility>

namespace ivbdd::detail {
namespace {

Bdd bit_of(const Manager& manager, const Counts& counts, std::size_t position) {
  return position < counts.size() ? counts[position] : manager.constant(false);
}

Counts add(const Manager& manager, const Counts& left, const Counts& right) {
  Counts sum;
  Bdd carry = manager.constant(false);
  for (std::size_t position = 0; position < std::max(left.size(), right.size()); ++position) {
    const Bdd a = bit_of(manager, left, position);
    const Bdd differ = a ^ bit_of(manager, right, position);
    sum.push_back(differ ^ carry);
    carry = ite(differ, carry, a);
  }
  sum.push_back(carry);
  while (!sum.empty() && sum.back().is_false()) sum.pop_back();
  return sum;
}

Counts with_value(Counts counts, Variable variable, bool value) {
  for (Bdd& bit : counts) bit = cofactor(bit, variable, value);
  return counts;
}

Counts only_on(Counts counts, const Bdd& first_set, const Bdd& second_set) {
  for (Bdd& bit : counts) bit = bit & first_set & second_set;
  return counts;
}

}  // namespace

// After round i, both sums range over the aligned block of 2^i values around the vector's own. The
// next bit joins two such blocks, and all of the lower one comes before any value in the upper.
PrefixSums prefix_sums(Counts counts, const BitVector& along, const Bdd& wanted, const Step& step) {
  const Manager& manager = along.manager();
  PrefixSums sums{{}, std::move(counts)};
  for (std::size_t i = 0; i < along.width(); ++i) {
    step.round(i + 1, along.width());
    const Counts lower = with_value(sums.total, along.bits()[i], false);
    const Counts upper = with_value(sums.total, along.bits()[i], true);
    sums.total = add(manager, lower, upper);
    sums.before = add(manager, sums.before, only_on(lower, along.bit(i), wanted));
  }
  return sums;
}

Bdd equals(const BitVector& value, const Counts& counts, Bdd domain) {
  // The high bits go first and together: they are mostly 0, and then cost one pass over the domain.
  const std::size_t used = std::min(counts.size(), value.width());
  domain &= value < (mpz_class(1) << used);
  for (std::size_t position = used; position-- > 0;) {
    domain &= iff(value.bit(position), counts[position]);
  }
  return domain;
}

}  // namespace ivbdd::detail
