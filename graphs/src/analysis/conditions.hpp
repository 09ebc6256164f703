// What the functions that take any order and labelling ask of their arguments.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

#include <ivbdd/blocks.hpp>
#include <ivbdd/errors.hpp>
#include <ivbdd/implicit_graph.hpp>

namespace ivbdd::detail {

inline void require_permutations(const IntervalGraph& graph, const BitOrder& order,
                                 const std::vector<Label>& labels) {
  const BitOrder all = parse_order("msb", label_bits(graph.vertex_count()));
  if (!std::is_permutation(order.begin(), order.end(), all.begin(), all.end())) {
    throw std::invalid_argument("the order must hold each bit of x and of y once");
  }
  std::vector<bool> taken(graph.vertex_count());
  for (const Label label : labels) {
    if (label < taken.size()) taken[label] = true;
  }
  if (labels.size() != taken.size() ||
      std::find(taken.begin(), taken.end(), false) != taken.end()) {
    throw std::invalid_argument("the labels must be a permutation of 0 to N - 1");
  }
}

inline void require_listable_edges(const IntervalGraph& graph) {
  if (graph.edge_count() <= max_listed_edges) return;
  throw LimitError(fmt::format(
      "the graph has {} edges; in any order or labelling but the paper's, the limit is {}",
      graph.edge_count(), max_listed_edges));
}

}  // namespace ivbdd::detail
