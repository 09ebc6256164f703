// The size of a graph's OBDD, from the blocks of its adjacency matrix and without the engine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <ivbdd/interval_graph.hpp>

namespace ivbdd {

/// A variable of chi_E(x, y): the bit of value 2^position in the row x or in the column y.
struct MatrixBit {
  enum class Vector { x, y };

  Vector vector = Vector::x;
  std::size_t position = 0;

  friend bool operator==(const MatrixBit&, const MatrixBit&) = default;
};

/// The n bits of x and the n bits of y, top level first.
using BitOrder = std::vector<MatrixBit>;

/// Reads an order for labels of `bits` bits, or throws InputError:
/// - `msb`, the paper's, and `lsb`: interleaved, most or least significant first;
/// - `x-before-y`: all of x, then all of y, each most significant first;
/// - a permutation such as `0,2,1`: interleaved, with the positions in this order;
/// - all variables, such as `x1,y0,y1,x0`.
BitOrder parse_order(std::string_view text, std::size_t bits);
/// Such as "x3".
std::string to_string(const MatrixBit& bit);

// A labelling gives each vertex of an IntervalGraph its row and column in the matrix: it is a
// permutation of 0 to N - 1. Ties keep the order of the starts.

std::vector<Label> labels_by_start(const IntervalGraph& graph);
/// By ascending reach: the order of the right endpoints, as far as the graph determines it.
std::vector<Label> labels_by_end(const IntervalGraph& graph);
/// By descending degree.
std::vector<Label> labels_by_degree(const IntervalGraph& graph);
std::vector<Label> random_labels(const IntervalGraph& graph, std::uint64_t seed);

struct BlockCounts {
  /// The minimal OBDD's inner nodes on each of the 2n levels, top first.
  std::vector<std::uint64_t> level_nodes;
  /// For k = 0 to n, the distinct blocks that are left when the top 2k variables are fixed. In an
  /// interleaved order these are the paper's squares of side 2^(n-k).
  std::vector<std::uint64_t> blocks;
};

/// In the paper's order and labelling: O(N log N) time and O(N) memory.
BlockCounts count_blocks(const IntervalGraph& graph);

/// Other orders and labellings list the edges, at about 50 bytes each.
inline constexpr std::uint64_t max_listed_edges = std::uint64_t{1} << 24;

/// Throws LimitError if the graph has more than max_listed_edges.
void require_listable_edges(const IntervalGraph& graph);

/// In any order and labelling. Unless both are the paper's, the limit on edges holds.
BlockCounts count_blocks(const IntervalGraph& graph, const BitOrder& order,
                         const std::vector<Label>& labels);

/// The paper's pi-ordered adjacency matrix, as 2^n rows of 2^n cells: of the bits of x, and of
/// those of y, the earlier in the order is the more significant. Throws LimitError for n > 12.
std::vector<std::vector<bool>> ordered_matrix(const IntervalGraph& graph, const BitOrder& order,
                                              const std::vector<Label>& labels);

/// The paper's upper bounds on both counts, for its own order and labelling and n <= 31 bits.
BlockCounts paper_bounds(std::size_t bits, bool unit);

// The paper's lower bound counts the blocks below the diagonal that have exactly one changing
// position, a one above a zero. Both results are for k = 0 to n, in its order and labelling.

std::vector<std::uint64_t> single_change_blocks(const IntervalGraph& graph);
/// The exact expectation for the family `lower-bound`.
std::vector<double> expected_single_change_blocks(std::size_t vertex_count);

}  // namespace ivbdd
