// Counts blocks in the paper's order and labelling, from the runs of equal blocks in each column.
//
// Below the diagonal a column is ones, then zeros. So going down a column of blocks of side L, the
// block changes at most 2L times, and all columns of one depth together have O(N) runs.
#include <ivbdd/blocks.hpp>

#include <algorithm>
#include <utility>

#include <ivbdd/implicit_graph.hpp>

#include "analysis/block_names.hpp"

namespace ivbdd {
namespace {

using detail::BlockName;
using detail::BlockNames;

/// Equal blocks of one column, from `row` to just above the next run.
struct Run {
  std::uint32_t row;
  BlockName block;
  BlockName mirror;  // The transposed block, across the diagonal.
};

/// Columns, one after another. Each has its block on the diagonal, the runs below it, and a closing
/// run whose row is the number of rows.
using Columns = std::vector<Run>;

/// Reads one column downwards.
class ColumnReader {
 public:
  explicit ColumnReader(const Run* diagonal) : run_(diagonal) {}

  const Run& at(std::uint32_t row) {
    while (run_[1].row <= row) ++run_;
    return *run_;
  }
  [[nodiscard]] std::uint32_t next_change() const { return run_[1].row; }

 private:
  const Run* run_;
};

/// Makes the blocks of one depth from their quarters.
class Depth {
 public:
  explicit Depth(std::size_t depth) : rows_(std::uint32_t{1} << depth) {}

  /// Becomes the next coarser depth.
  void ascend() {
    rows_ /= 2;
    squares_.clear();
    halves_.clear();
    std::swap(finer_, columns_);
    columns_.clear();
    for (const Run* run = finer_.data(); run != finer_.data() + finer_.size();) {
      run = join_columns(run);
    }
  }

  /// Joins the finer column that starts at `finer` with its right neighbour. Returns their end.
  const Run* join_columns(const Run* finer) {
    const Run* neighbor = end_of_column(finer);
    ColumnReader left(finer);
    ColumnReader right(neighbor);

    std::uint32_t row = finer->row / 2;
    const Run& corner = left.at(2 * row + 1);
    const BlockName diagonal = name(finer->block, corner.mirror, corner.block, neighbor->block);
    columns_.push_back({row, diagonal, diagonal});

    for (++row; row < rows_;) {
      const Run& a = left.at(2 * row);
      const Run& b = right.at(2 * row);
      const Run& c = left.at(2 * row + 1);
      const Run& d = right.at(2 * row + 1);
      const BlockName block = name(a.block, b.block, c.block, d.block);
      if (block != columns_.back().block) {
        columns_.push_back({row, block, name(a.mirror, c.mirror, b.mirror, d.mirror)});
      }
      const bool repeats = a.block == c.block && b.block == d.block;
      row = repeats ? std::min(left.next_change(), right.next_change()) / 2 : row + 1;
    }
    columns_.push_back({rows_, 0, 0});
    return end_of_column(neighbor);
  }

  [[nodiscard]] const BlockNames& squares() const { return squares_; }
  [[nodiscard]] const BlockNames& halves() const { return halves_; }

 private:
  [[nodiscard]] const Run* end_of_column(const Run* run) const {
    while (run->row != 2 * rows_) ++run;
    return run + 1;
  }

  // A bit of x chooses the upper or lower half, and then a bit of y the left or right quarter.
  BlockName name(BlockName upper_left, BlockName upper_right, BlockName lower_left,
                 BlockName lower_right) {
    return squares_.name(halves_.name(upper_left, upper_right),
                         halves_.name(lower_left, lower_right));
  }

  std::uint32_t rows_;
  BlockNames squares_;
  BlockNames halves_;
  Columns columns_;
  Columns finer_;
};

// The columns of single cells are made two at a time: all of them would be the largest depth.
void join_cell_columns(const IntervalGraph& graph, std::uint32_t side, Depth& depth) {
  Columns pair;
  for (std::uint32_t label = 0; label < side; ++label) {
    const Label reach = label < graph.vertex_count() ? graph.reach()[label] : label;
    pair.push_back({label, 0, 0});
    if (reach > label) pair.push_back({label + 1, 1, 1});
    if (reach > label && reach + 1 < side) pair.push_back({reach + 1, 0, 0});
    pair.push_back({side, 0, 0});
    if (label % 2 == 1) {
      depth.join_columns(pair.data());
      pair.clear();
    }
  }
}

}  // namespace

BlockCounts count_blocks(const IntervalGraph& graph) {
  const std::size_t bits = label_bits(graph.vertex_count());
  BlockCounts counts{std::vector<std::uint64_t>(2 * bits), std::vector<std::uint64_t>(bits + 1)};
  counts.blocks[bits] = graph.edge_count() == 0 ? 1 : 2;

  Depth depth(bits - 1);
  join_cell_columns(graph, std::uint32_t{1} << bits, depth);
  for (std::size_t k = bits; k-- > 0;) {
    counts.blocks[k] = depth.squares().distinct_blocks();
    counts.level_nodes[2 * k] = depth.squares().level_nodes();
    counts.level_nodes[2 * k + 1] = depth.halves().level_nodes();
    if (k > 0) depth.ascend();
  }
  return counts;
}

}  // namespace ivbdd
