// Variables, their places in the order, and sets of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

namespace ivbdd {

/// A Boolean variable. A manager numbers them from 0, and the numbers never change.
enum class Variable : std::uint32_t {};

/// A place in the variable order, 0 at the top. Reordering moves variables between levels.
enum class Level : std::uint32_t {};

constexpr std::size_t index_of(Variable variable) { return static_cast<std::size_t>(variable); }
constexpr std::size_t index_of(Level level) { return static_cast<std::size_t>(level); }

/// The values of a manager's variables, by index_of(variable).
using Assignment = std::vector<bool>;

/// Variables by ascending number, each once. `{x, y}` unites variables, sets and bit vectors.
class VariableSet {
 public:
  VariableSet() = default;
  VariableSet(Variable variable) : variables_{variable} {}
  VariableSet(std::vector<Variable> variables);
  VariableSet(std::initializer_list<VariableSet> parts);

  [[nodiscard]] auto begin() const { return variables_.begin(); }
  [[nodiscard]] auto end() const { return variables_.end(); }
  [[nodiscard]] std::size_t size() const { return variables_.size(); }
  [[nodiscard]] bool empty() const { return variables_.empty(); }
  [[nodiscard]] bool contains(Variable variable) const;

  friend bool operator==(const VariableSet&, const VariableSet&) = default;

 private:
  std::vector<Variable> variables_;
};

}  // namespace ivbdd
