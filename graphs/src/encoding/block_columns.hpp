// The adjacency matrix, cut into square blocks of one size that are already diagram nodes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <ivbdd/builder.hpp>
#include <ivbdd/implicit_graph.hpp>

namespace ivbdd::detail {

/// A block below the diagonal, and its mirror image above it. Rows are x, columns are y.
struct Block {
  Builder::Node node;
  Builder::Node transposed;
};

/// Equal blocks down a block column, from where the run before it ends.
struct Run {
  std::uint32_t end_row;  ///< The first block row after it.
  Block block;
};

/// Each matrix column changes from one to zero once below the diagonal, and each change starts at
/// most two runs. So there are O(N) runs, whatever the size of the blocks. In a unit graph the
/// changes form a staircase, and the number of runs halves as the blocks double.
struct BlockColumns {
  std::vector<Builder::Node> diagonal;
  /// Column after column, each from just below its diagonal block. After its last run come zeros.
  std::vector<Run> runs;
  std::vector<std::size_t> first_run{0};

  [[nodiscard]] std::size_t size() const { return diagonal.size(); }
  [[nodiscard]] std::span<const Run> runs_of(std::size_t column) const {
    if (column >= size()) return {};
    return {runs.data() + first_run[column], runs.data() + first_run[column + 1]};
  }
};

/// The smallest blocks are 8 x 8, one machine word.
constexpr std::size_t tile_bits = 3;

/// Blocks of 2^tile_bits rows, or the whole matrix if it is smaller.
BlockColumns tile_columns(Builder& builder, const BitVector& x, const BitVector& y,
                          std::span<const Label> reach);

}  // namespace ivbdd::detail
