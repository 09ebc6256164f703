// The engine's oracle: functions of a few variables as lists of their values.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <random>
#include <set>
#include <vector>

#include <ivbdd/builder.hpp>
#include <ivbdd/inspect.hpp>

namespace ivbdd::testing {

/// Entry `row` is the value when each variable v is bit v of `row`.
using TruthTable = std::vector<bool>;

inline Variable variable(std::size_t number) { return Variable{static_cast<unsigned>(number)}; }
inline bool bit(std::size_t word, std::size_t position) { return (word >> position & 1) != 0; }
inline std::size_t with_bit(std::size_t word, std::size_t position, bool value) {
  return (word & ~(std::size_t{1} << position)) | std::size_t{value ? 1U : 0U} << position;
}

template <typename ValueAt>
TruthTable tabulate(std::size_t variables, ValueAt value_at) {
  TruthTable table(std::size_t{1} << variables);
  for (std::size_t row = 0; row < table.size(); ++row) table[row] = value_at(row);
  return table;
}

/// Function number `code` of at most six variables.
inline TruthTable numbered_table(std::size_t variables, std::size_t code) {
  return tabulate(variables, [&](std::size_t row) { return bit(code, row); });
}

inline TruthTable random_table(std::size_t variables, std::mt19937_64& random) {
  const std::size_t sixteenths = 1 + random() % 15;
  return tabulate(variables, [&](std::size_t) { return random() % 16 < sixteenths; });
}

inline TruthTable table_of(const Bdd& f) {
  Assignment values(f.manager().variable_count());
  return tabulate(values.size(), [&](std::size_t row) {
    for (std::size_t v = 0; v < values.size(); ++v) values[v] = bit(row, v);
    return evaluate(f, values);
  });
}

inline Bdd bdd_of(const Manager& manager, const TruthTable& table) {
  Builder builder(manager);
  const std::vector<Variable> order = manager.order();
  const auto build = [&](const auto& self, std::size_t level, std::size_t row) -> Builder::Node {
    if (level == order.size()) return builder.constant(table[row]);
    const Builder::Node low = self(self, level + 1, row);
    const Builder::Node high = self(self, level + 1, with_bit(row, index_of(order[level]), true));
    return builder.node(order[level], low, high);
  };
  return builder.finish(build(build, 0, 0));
}

inline TruthTable exists_in(TruthTable table, const VariableSet& variables) {
  for (const Variable quantified : variables) {
    for (std::size_t row = 0; row < table.size(); ++row) {
      if (table[row]) table[row ^ std::size_t{1} << index_of(quantified)] = true;
    }
  }
  return table;
}

/// Sieling and Wegener: a level has a node for each subfunction that depends on its variable.
inline std::vector<std::size_t> level_sizes_of(const TruthTable& table,
                                               const std::vector<Variable>& order, Form form) {
  const TruthTable ordered = tabulate(order.size(), [&](std::size_t rank) {
    std::size_t row = 0;
    for (std::size_t level = 0; level < order.size(); ++level) {
      row = with_bit(row, index_of(order[level]), bit(rank, order.size() - 1 - level));
    }
    return table[row];
  });
  std::vector<std::size_t> sizes;
  for (auto length = std::ssize(table); length > 1; length /= 2) {
    std::set<TruthTable> subfunctions;
    for (auto first = ordered.begin(); first != ordered.end(); first += length) {
      if (std::equal(first, first + length / 2, first + length / 2)) continue;
      TruthTable subfunction(first, first + length);
      if (form == Form::stored && subfunction.front()) subfunction.flip();
      subfunctions.insert(subfunction);
    }
    sizes.push_back(subfunctions.size());
  }
  return sizes;
}

/// The row of `care` nearest to `row`, where upper levels weigh more than all below them.
inline std::size_t nearest_row(const TruthTable& care, std::size_t row,
                               const std::vector<Variable>& order) {
  for (std::size_t distance = 0;; ++distance) {
    std::size_t other = row;
    for (std::size_t level = 0; level < order.size(); ++level) {
      if (bit(distance, order.size() - 1 - level))
        other ^= std::size_t{1} << index_of(order[level]);
    }
    if (care[other]) return other;
  }
}

}  // namespace ivbdd::testing
