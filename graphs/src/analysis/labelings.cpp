// Other ways to number the vertices than by their starts.
#include <ivbdd/orders.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

#include "generators/random.hpp"

namespace ivbdd {
namespace {

/// Each vertex's place by ascending key, with a counting sort. Keys are below N.
std::vector<Label> ranks(std::vector<Label> keys) {
  std::vector<Label> next_rank(keys.size());
  for (const Label key : keys) ++next_rank[key];
  std::exclusive_scan(next_rank.begin(), next_rank.end(), next_rank.begin(), Label{0});
  for (Label& key : keys) key = next_rank[key]++;
  return keys;
}

}  // namespace

std::vector<Label> labels_by_start(const IntervalGraph& graph) {
  std::vector<Label> labels(graph.vertex_count());
  std::iota(labels.begin(), labels.end(), Label{0});
  return labels;
}

std::vector<Label> labels_by_end(const IntervalGraph& graph) { return ranks(graph.reach()); }

std::vector<Label> labels_by_degree(const IntervalGraph& graph) {
  const std::vector<Label>& reach = graph.reach();
  std::vector<Label> ending_at(reach.size());
  for (const Label last : reach) ++ending_at[last];

  // A vertex meets all but those that ended before its start and those that start after its end.
  std::vector<Label> non_neighbors(reach.size());
  Label ended = 0;
  for (std::size_t vertex = 0; vertex < reach.size(); ++vertex) {
    non_neighbors[vertex] = ended + static_cast<Label>(reach.size() - 1 - reach[vertex]);
    ended += ending_at[vertex];
  }
  return ranks(std::move(non_neighbors));
}

std::vector<Label> random_labels(const IntervalGraph& graph, std::uint64_t seed) {
  // Not the seed itself, whose numbers may have drawn this very graph.
  detail::Random random(~seed);
  std::vector<Label> labels = labels_by_start(graph);
  for (std::size_t unplaced = labels.size(); unplaced > 1; --unplaced) {
    std::swap(labels[unplaced - 1], labels[random.below(unplaced)]);
  }
  return labels;
}

}  // namespace ivbdd
