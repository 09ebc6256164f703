// The paper's size proof, run as a construction: double the blocks until one is the whole matrix.
#include <ivbdd/implicit_graph.hpp>

#include <algorithm>
#include <limits>

#include "encoding/block_columns.hpp"

namespace ivbdd {
namespace detail {
namespace {

using Node = Builder::Node;

/// Joins four quarters into a block: a y-node for each half, and an x-node above them. The work is
/// gathered into batches, so that the table lookups overlap.
class BlockJoiner {
 public:
  BlockJoiner(Builder& builder, Variable x, Variable y) : builder_(builder), x_(x), y_(y) {}

  /// `block` is set by the next flush at the latest, and must not move until then.
  void join(Builder::Branches top, Builder::Branches bottom, Node& block) {
    if (top.low == top.high && top.low == bottom.low && top.low == bottom.high) {
      block = top.low;
      return;
    }
    halves_.push_back(top);
    halves_.push_back(bottom);
    destinations_.push_back(&block);
    if (destinations_.size() == batch_size) flush();
  }

  void flush() {
    const std::size_t count = destinations_.size();
    made_.resize(2 * count);
    builder_.nodes(y_, halves_, made_);
    halves_.resize(count);
    for (std::size_t i = 0; i < count; ++i) halves_[i] = {made_[2 * i], made_[2 * i + 1]};
    made_.resize(count);
    builder_.nodes(x_, halves_, made_);
    for (std::size_t i = 0; i < count; ++i) *destinations_[i] = made_[i];
    halves_.clear();
    destinations_.clear();
  }

 private:
  static constexpr std::size_t batch_size = 1 << 15;

  Builder& builder_;
  Variable x_;
  Variable y_;
  std::vector<Builder::Branches> halves_;
  std::vector<Node> made_;
  std::vector<Node*> destinations_;
};

/// Reads one block column from the top down.
class ColumnReader {
 public:
  static constexpr std::uint32_t endless = std::numeric_limits<std::uint32_t>::max();

  ColumnReader(std::span<const Run> runs, Node zeros) : runs_(runs), zeros_(zeros) {}

  /// The run that holds the row. Rows must be asked for in ascending order.
  Run run_at(std::uint32_t row) {
    while (!runs_.empty() && runs_.front().end_row <= row) runs_ = runs_.subspan(1);
    return runs_.empty() ? Run{endless, {zeros_, zeros_}} : runs_.front();
  }

 private:
  std::span<const Run> runs_;
  Node zeros_;
};

/// Merges each two neighbouring block columns into one.
BlockColumns double_blocks(const BlockColumns& small, Node zeros, BlockJoiner joiner) {
  BlockColumns large;
  large.diagonal.resize((small.size() + 1) / 2);
  large.first_run.reserve(large.size() + 1);
  large.runs.reserve(2 * small.runs.size());  // Never exceeded, so the joiner's targets stay put.

  for (std::uint32_t column = 0; column < large.size(); ++column) {
    const std::uint32_t first = 2 * column;
    ColumnReader left(small.runs_of(first), zeros);
    ColumnReader right(small.runs_of(first + 1), zeros);

    const Block corner = left.run_at(first + 1).block;
    const Node second_diagonal = first + 1 < small.size() ? small.diagonal[first + 1] : zeros;
    joiner.join({small.diagonal[first], corner.transposed}, {corner.node, second_diagonal},
                large.diagonal[column]);

    for (std::uint32_t row = column + 1;;) {
      const Run a = left.run_at(2 * row);
      const Run b = right.run_at(2 * row);
      const std::uint32_t next_change = std::min(a.end_row, b.end_row);
      if (next_change == ColumnReader::endless) break;
      const Block c = left.run_at(2 * row + 1).block;
      const Block d = right.run_at(2 * row + 1).block;
      row = std::max(row + 1, next_change / 2);
      Block& joined = large.runs.emplace_back(Run{row, {}}).block;
      joiner.join({a.block.node, b.block.node}, {c.node, d.node}, joined.node);
      joiner.join({a.block.transposed, c.transposed}, {b.block.transposed, d.transposed},
                  joined.transposed);
    }
    large.first_run.push_back(large.runs.size());
  }
  joiner.flush();
  return large;
}

Bdd edge_function(const BitVector& x, const BitVector& y, std::span<const Label> reach) {
  if (reach.empty()) return x.manager().constant(false);
  Builder builder(x.manager());
  BlockColumns columns = tile_columns(builder, x, y, reach);
  for (std::size_t bit = tile_bits; bit < x.width(); ++bit) {
    columns = double_blocks(columns, builder.constant(false),
                            BlockJoiner(builder, x.bits()[bit], y.bits()[bit]));
  }
  return builder.finish(columns.diagonal.front());
}

}  // namespace
}  // namespace detail

ImplicitGraph encode(const Manager& manager, const IntervalGraph& graph) {
  const LabelSpace space(manager, graph.vertex_count());
  const auto [x, y] = space.vectors<2>();
  return {space, detail::edge_function(x, y, graph.reach()), graph.is_unit()};
}

}  // namespace ivbdd
