// The Tutte-Berge bound of an interval graph, by dynamic programming over cuts.
//
// Cut the labels into runs. An interval either leaves its run, and is in at most one pair, or lies
// inside it, and then k such intervals have at most floor(k / 2) pairs among them. With the best
// cuts this bound is exact (docs/algorithms.md). If h(j) is the best bound for the labels below a
// cut at j, and inside(i, j) counts the intervals within the labels i to j - 1, then
//
//   h(j) = j + floor(min over i < j of u(i) / 2),   u(i) = 2 h(i) - 2 i - inside(i, j).
#include "verify/matching_bound.hpp"

#include <set>

#include "explicit/reach_order.hpp"

namespace ivbdd::detail {

// An interval that ends lowers u(i) for all i up to its label. So a cut can be forgotten once an
// earlier one is as good, and u falls by exactly 1 from each remaining cut to the next.
std::size_t matching_bound(const IntervalGraph& graph) {
  std::set<Label> cuts;   // Beside the one at 0.
  std::size_t depth = 0;  // The least u, which is that of the last cut, negated.

  const std::vector<Label> by_reach = labels_by_reach(graph);
  auto ending = by_reach.begin();
  for (Label j = 1; j <= graph.vertex_count(); ++j) {
    for (; ending != by_reach.end() && graph.reach()[*ending] < j; ++ending) {
      const auto overtaken = cuts.upper_bound(*ending);
      if (overtaken == cuts.end()) {
        ++depth;
      } else {
        cuts.erase(overtaken);
      }
    }
    // A cut at j starts with u rounded down to an even number, which is a gain only if u was odd.
    if (depth % 2 == 1) {
      cuts.insert(cuts.end(), j);
      ++depth;
    }
  }
  return graph.vertex_count() - depth / 2;
}

}  // namespace ivbdd::detail
