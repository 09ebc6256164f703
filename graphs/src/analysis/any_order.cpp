// The adjacency matrix and its blocks in any order and labelling, from the list of its ones.
#include <ivbdd/blocks.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <ivbdd/errors.hpp>

#include "analysis/block_names.hpp"
#include "analysis/conditions.hpp"

namespace ivbdd {
namespace {

using detail::BlockName;
using detail::BlockNames;

constexpr std::size_t max_matrix_bits = 12;

/// The cells that hold a one, each as the values of the variables, the top level most significant.
/// Fixing the top variables then leaves a range of consecutive cells.
std::vector<std::uint64_t> list_ones(const IntervalGraph& graph, const BitOrder& order,
                                     const std::vector<Label>& labels) {
  std::vector<std::uint64_t> as_x(labels.size());
  std::vector<std::uint64_t> as_y(labels.size());
  for (const MatrixBit& bit : order) {
    const std::uint64_t of_x = bit.vector == MatrixBit::Vector::x ? 1 : 0;
    for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
      const std::uint64_t value = (labels[vertex] >> bit.position) & 1U;
      as_x[vertex] = 2 * as_x[vertex] + value * of_x;
      as_y[vertex] = 2 * as_y[vertex] + value * (1 - of_x);
    }
  }

  std::vector<std::uint64_t> ones;
  ones.reserve(2 * graph.edge_count());
  for (std::size_t vertex = 0; vertex < labels.size(); ++vertex) {
    for (std::size_t later = vertex + 1; later <= graph.reach()[vertex]; ++later) {
      ones.push_back(as_x[vertex] | as_y[later]);
      ones.push_back(as_x[later] | as_y[vertex]);
    }
  }
  return ones;
}

/// The blocks of one level that are not all zeros, by ascending place. Name 0 stands for the rest.
struct OccupiedBlocks {
  std::vector<std::uint64_t> places;
  std::vector<BlockName> names;

  /// Moves one level up, where the blocks at 2p and 2p + 1 are the halves of the block at p.
  void join_halves(BlockNames& joined) {
    joined.clear();
    joined.name(0, 0);
    std::size_t kept = 0;
    for (std::size_t next = 0; next < places.size(); ++kept) {
      const std::uint64_t place = places[next] / 2;
      const BlockName first = places[next] == 2 * place ? names[next++] : 0;
      const bool has_second = next < places.size() && places[next] == 2 * place + 1;
      const BlockName second = has_second ? names[next++] : 0;
      places[kept] = place;
      names[kept] = joined.name(first, second);
    }
    places.resize(kept);
    names.resize(kept);
  }
};

}  // namespace

BlockCounts count_blocks(const IntervalGraph& graph, const BitOrder& order,
                         const std::vector<Label>& labels) {
  detail::require_permutations(graph, order, labels);
  if (is_papers_choice(order, labels)) return count_blocks(graph);
  detail::require_listable_edges(graph);

  OccupiedBlocks occupied{list_ones(graph, order, labels), {}};
  std::sort(occupied.places.begin(), occupied.places.end());
  occupied.names.assign(occupied.places.size(), 1);

  const std::size_t bits = order.size() / 2;
  BlockCounts counts{std::vector<std::uint64_t>(2 * bits), std::vector<std::uint64_t>(bits + 1)};
  counts.blocks[bits] = graph.edge_count() == 0 ? 1 : 2;
  BlockNames names;
  for (std::size_t level = 2 * bits; level-- > 0;) {
    occupied.join_halves(names);
    counts.level_nodes[level] = names.level_nodes();
    const bool lacks_zero_block = occupied.places.size() == std::uint64_t{1} << level;
    const std::size_t blocks = names.distinct_blocks() - (lacks_zero_block ? 1 : 0);
    if (level % 2 == 0) counts.blocks[level / 2] = blocks;
  }
  return counts;
}

std::vector<std::vector<bool>> ordered_matrix(const IntervalGraph& graph, const BitOrder& order,
                                              const std::vector<Label>& labels) {
  detail::require_permutations(graph, order, labels);
  const std::size_t bits = order.size() / 2;
  if (bits > max_matrix_bits) {
    throw LimitError(fmt::format("the whole matrix is made for at most {} vertices, not {}",
                                 std::size_t{1} << max_matrix_bits, graph.vertex_count()));
  }
  // With all of x on top, a cell's number is its row followed by its column.
  BitOrder rows_first = order;
  std::stable_partition(rows_first.begin(), rows_first.end(),
                        [](const MatrixBit& bit) { return bit.vector == MatrixBit::Vector::x; });
  const std::size_t side = std::size_t{1} << bits;
  std::vector<std::vector<bool>> matrix(side, std::vector<bool>(side));
  for (const std::uint64_t cell : list_ones(graph, rows_first, labels)) {
    matrix[cell / side][cell % side] = true;
  }
  return matrix;
}

}  // namespace ivbdd
