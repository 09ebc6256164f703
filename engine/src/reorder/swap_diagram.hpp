// A copy of the live diagrams in which two neighbouring levels can change places cheaply.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/core.hpp"

namespace ivbdd::detail {

/// Swapping rewrites nodes in place and must know at once which of them die. That takes reference
/// counts and tables that can delete, which the store does without; so sifting works on this copy,
/// and a failure leaves the store untouched.
///
/// Only levels that have nodes take part. They are called layers, and keep their numbers when they
/// move; a position is a place in the order of the layers.
class SwapDiagram {
 public:
  /// The store must hold no garbage.
  SwapDiagram(Core& core, std::span<const Edge> roots);

  [[nodiscard]] std::size_t node_count() const { return node_count_; }
  [[nodiscard]] std::size_t layer_count() const { return layers_.size(); }
  [[nodiscard]] std::size_t layer_size(std::size_t layer) const { return layers_[layer].size; }
  [[nodiscard]] std::size_t position_of(std::size_t layer) const;

  /// Exchanges the layers at a position and the next. Every edge keeps its function.
  void swap_down(std::size_t position);

  /// Makes the diagrams in the store, and switches the manager to their order.
  void write_back(std::span<Edge> roots);

 private:
  struct CountedNode {
    std::uint32_t layer;
    Branches branches;
    std::uint32_t parents;
    NodeIndex next;  ///< In its bucket, or among the free nodes. 0 ends a list.
  };
  struct Layer {
    Variable variable;
    Buffer<NodeIndex> buckets;
    std::size_t size = 0;
  };

  NodeIndex& bucket_of(std::uint32_t layer, Branches branches);
  void link(NodeIndex node);
  void unlink(NodeIndex node);
  Buffer<NodeIndex> nodes_of(std::uint32_t layer);
  void fit_buckets(std::uint32_t layer);
  [[nodiscard]] Branches cofactors(Edge edge, std::uint32_t layer) const;
  Edge acquire(std::uint32_t layer, Branches branches);
  void release(Edge edge);

  Core& core_;
  Buffer<CountedNode> nodes_;
  std::vector<Layer> layers_;
  std::vector<std::uint32_t> layer_at_;  ///< By position.
  std::vector<Level> level_at_;          ///< By position.
  NodeIndex first_free_ = 0;
  std::size_t node_count_ = 0;
};

}  // namespace ivbdd::detail
