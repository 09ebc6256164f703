// Verifies explicit answers.
#include <ivbdd/verify.hpp>

#include <algorithm>

#include "verify/faults.hpp"
#include "verify/matching_bound.hpp"

namespace ivbdd {
namespace {

std::size_t clique_number(const IntervalGraph& graph) {
  std::vector<Label> ending(graph.vertex_count());
  std::size_t open = 0;
  std::size_t most = 0;
  for (Label x = 0; x < graph.vertex_count(); ++x) {
    most = std::max(most, ++open);
    ++ending[graph.reach()[x]];
    open -= ending[x];
  }
  return most;
}

Fault find_wrong_length(const IntervalGraph& graph, const std::vector<Label>& list) {
  if (list.size() == graph.vertex_count()) return {};
  return detail::miscounted("vertices", list.size(), graph.vertex_count());
}

}  // namespace

Fault find_fault(const IntervalGraph& graph, const ExplicitMatching& matching) {
  if (Fault fault = find_wrong_length(graph, matching.partner)) return fault;
  std::size_t pairs = 0;
  for (Label x = 0; x < graph.vertex_count(); ++x) {
    const Label y = matching.partner[x];
    if (y == ExplicitMatching::unmatched) continue;
    if (!graph.adjacent(x, y)) return detail::pair_is_no_edge(x, y);
    if (matching.partner[y] != x) return detail::pair_is_one_sided(x, y);
    if (x < y) ++pairs;
  }
  if (pairs != matching.size) return detail::miscounted("pairs", matching.size, pairs);
  const std::size_t best = detail::matching_bound(graph);
  if (pairs != best) return detail::matching_is_small(pairs, best);
  return {};
}

Fault find_fault(const IntervalGraph& graph, const ExplicitColoring& coloring) {
  if (Fault fault = find_wrong_length(graph, coloring.color)) return fault;
  if (coloring.colors > graph.vertex_count()) return detail::no_such_clique(coloring.colors);

  // An interval that meets a later one of its colour also meets the next one of its colour.
  std::vector<std::optional<Label>> last_user(coloring.colors);
  for (Label y = 0; y < graph.vertex_count(); ++y) {
    if (coloring.color[y] >= coloring.colors) return detail::color_is_too_large(y, coloring.colors);
    std::optional<Label>& x = last_user[coloring.color[y]];
    if (x && graph.adjacent(*x, y)) return detail::colors_clash(*x, y);
    x = y;
  }
  if (clique_number(graph) < coloring.colors) return detail::no_such_clique(coloring.colors);
  return {};
}

Fault find_fault(const IntervalGraph& graph, const ExplicitComponents& components) {
  const std::vector<Label>& component = components.component;
  if (Fault fault = find_wrong_length(graph, component)) return fault;

  std::size_t count = 0;
  Label furthest = 0;  // The earlier vertex with the largest reach.
  for (Label y = 0; y < graph.vertex_count(); ++y) {
    if (graph.adjacent(furthest, y)) {
      if (component[furthest] != component[y]) return detail::edge_leaves_component(furthest, y);
    } else if (component[y] < count) {
      return detail::component_falls_apart(y);
    } else if (component[y] != count++) {
      return detail::miscounted("earlier components", component[y], count - 1);
    }
    if (graph.reach()[y] > graph.reach()[furthest]) furthest = y;
  }
  if (count != components.count) return detail::miscounted("components", components.count, count);
  return {};
}

}  // namespace ivbdd
