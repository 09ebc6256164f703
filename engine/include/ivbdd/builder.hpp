// Building a diagram directly from its nodes, bottom up.
#pragma once

#include <cstdint>
#include <span>

#include <ivbdd/bdd.hpp>

namespace ivbdd {

/// Makes nodes without the cost of a handle for each. While a builder exists, its manager collects
/// no garbage and refuses to reorder, so keep it short-lived.
class Builder {
 public:
  /// A function under construction, valid as long as its builder. Equal functions compare equal.
  enum class Node : std::uint32_t {};
  struct Branches {
    Node low;
    Node high;
  };

  explicit Builder(const Manager& manager);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder();

  [[nodiscard]] Node constant(bool value) const;
  [[nodiscard]] Node negation(Node node);

  /// "If variable then high else low". One table lookup when the variable lies above both branches
  /// in the order, and a full if-then-else when it does not.
  [[nodiscard]] Node node(Variable variable, Node low, Node high);
  /// The same for many nodes on one variable, with their cache misses overlapped.
  void nodes(Variable variable, std::span<const Branches> branches, std::span<Node> results);

  /// A handle, which outlives the builder.
  [[nodiscard]] Bdd finish(Node root);

 private:
  Manager manager_;
};

}  // namespace ivbdd
