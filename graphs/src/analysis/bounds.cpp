// The quantities in the paper's proofs of the upper and the lower bound.
#include <ivbdd/blocks.hpp>

#include <algorithm>
#include <cmath>

#include <ivbdd/implicit_graph.hpp>

namespace ivbdd {
namespace {

mpz_class power_of_two(std::size_t exponent) { return mpz_class(1) << exponent; }

mpz_class block_bound(std::size_t n, std::size_t k, bool unit) {
  if (!unit) return 4 * power_of_two(n) + power_of_two(k);
  mpz_class along_the_staircase = power_of_two(k + 2) - 2;
  const mpz_class twice_the_side = power_of_two(n - k + 1);
  if (twice_the_side > k) return along_the_staircase;  // The other bound is larger, often vastly.
  return std::min<mpz_class>(along_the_staircase, 3 * power_of_two(twice_the_side.get_ui()));
}

std::uint64_t count_single_changes(const std::vector<Label>& reach, std::size_t side_bits) {
  const std::size_t side = std::size_t{1} << side_bits;
  std::vector<Label> changes((reach.size() >> side_bits) + 1);  // By row, in one block column.
  std::uint64_t blocks = 0;
  for (std::size_t first = 0; first < reach.size(); first += side) {
    const std::size_t end = std::min(first + side, reach.size());
    for (std::size_t column = first; column < end; ++column) {
      const std::size_t last_one = reach[column];
      const bool zero_is_in_the_block = ((last_one + 1) & (side - 1)) != 0;
      if (last_one >= first + side && zero_is_in_the_block) ++changes[last_one >> side_bits];
    }
    for (std::size_t column = first; column < end; ++column) {
      Label& in_block = changes[reach[column] >> side_bits];
      if (in_block == 1) ++blocks;
      in_block = 0;
    }
  }
  return blocks;
}

/// The chance that exactly one of so many independent columns changes in a block.
double chance_of_one(std::size_t columns, double chance) {
  const auto count = static_cast<double>(columns);
  return columns == 0 ? 0 : count * chance * std::pow(1 - chance, count - 1);
}

// A column of the left half has its last one in a uniform row of the lower half; the others have it
// in the last row. When N is no power of two, one block column holds columns of both kinds.
double expect_single_changes(std::size_t count, std::size_t side) {
  const std::size_t half = count / 2;
  const std::size_t random_block_columns = half / side;
  const std::size_t random_in_mixed = half % side;
  double expected = 0;
  for (std::size_t top = random_block_columns * side; top < count; top += side) {
    const std::size_t changing_rows = std::min(top + side - 1, count) - std::max(top, half);
    const double chance = static_cast<double>(changing_rows) / static_cast<double>(count - half);
    expected += static_cast<double>(random_block_columns) * chance_of_one(side, chance);

    if (top <= half) continue;  // The mixed column's block is on the diagonal.
    const bool fixed_columns_change = count < top + side;
    if (!fixed_columns_change) {
      expected += chance_of_one(random_in_mixed, chance);
    } else if (side - random_in_mixed == 1) {
      expected += std::pow(1 - chance, static_cast<double>(random_in_mixed));
    }
  }
  return expected;
}

}  // namespace

BlockBounds paper_bounds(std::size_t bits, bool unit) {
  BlockBounds bounds;
  for (std::size_t k = 0; k <= bits; ++k) bounds.blocks.push_back(block_bound(bits, k, unit));
  for (std::size_t k = 0; k < bits; ++k) {
    bounds.level_nodes.push_back(bounds.blocks[k]);
    bounds.level_nodes.push_back(2 * bounds.blocks[k]);  // Each block has two halves.
  }
  return bounds;
}

std::vector<std::uint64_t> single_change_blocks(const IntervalGraph& graph) {
  const std::size_t bits = label_bits(graph.vertex_count());
  std::vector<std::uint64_t> blocks(bits + 1);  // A single cell has no changing position.
  for (std::size_t k = 0; k < bits; ++k) blocks[k] = count_single_changes(graph.reach(), bits - k);
  return blocks;
}

std::vector<double> expected_single_change_blocks(std::size_t vertex_count) {
  const std::size_t bits = label_bits(vertex_count);
  std::vector<double> blocks(bits + 1);
  for (std::size_t k = 0; k < bits; ++k) {
    blocks[k] = expect_single_changes(vertex_count, std::size_t{1} << (bits - k));
  }
  return blocks;
}

}  // namespace ivbdd
