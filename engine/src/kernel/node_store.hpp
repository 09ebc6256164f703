// All nodes of a manager, each exactly once.
#pragma once

#include <span>
#include <vector>

#include <ivbdd/statistics.hpp>

#include "kernel/buffer.hpp"
#include "kernel/edge.hpp"
#include "kernel/hash_index.hpp"
#include "kernel/reached_set.hpp"

namespace ivbdd::detail {

/// One array in order of age, so children always lie before their parents, and a unique table for
/// each level. A new node goes at the end; a collection closes the gaps and keeps the order.
class NodeStore {
 public:
  NodeStore(Memory& memory, Statistics& counters);

  void add_level() { tables_.emplace_back(nodes_.memory()); }

  /// With the terminal and the garbage.
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::span<const Node> nodes() const { return nodes_.from(0); }
  [[nodiscard]] std::span<const HashIndex> tables() const { return tables_; }

  void prefetch(Edge edge) const { __builtin_prefetch(nodes_.begin() + target(edge)); }
  [[nodiscard]] Level level(Edge edge) const { return nodes_[target(edge)].level; }
  [[nodiscard]] Branches branches(Edge edge) const {
    return negate_if(is_complemented(edge), nodes_[target(edge)].branches);
  }
  /// The cofactors for the variable on a level that is not below the edge's node.
  [[nodiscard]] Branches cofactors(Edge edge, Level top) const {
    const Branches below = branches(edge);
    const bool splits = level(edge) == top;
    return {splits ? below.low : edge, splits ? below.high : edge};
  }
  [[nodiscard]] bool lies_above(Level top, Branches branches) const {
    return top < level(branches.low) && top < level(branches.high);
  }

  /// The one edge for "if the level's variable then high else low". Both must lie below the level.
  Edge make(Level level, Branches branches) {
    if (branches.low == branches.high) return branches.low;
    reserve(level, 1);
    ++counters_.table_lookups;
    return find_or_append(level, branches, hash_of(normal_form(branches)));
  }
  Edge literal(Level level) { return make(level, {false_edge, true_edge}); }

  /// make() for a batch. Each lookup's bucket, then its node, is fetched while earlier ones run.
  void make_all(Level level, std::span<const Branches> batch, std::span<Edge> results);

  /// A set that is emptied and ready for roots. It needs no allocation, so a collection never
  /// fails.
  ReachedSet& start_marking();
  /// Keeps only the marked nodes. An edge to one of them must then be replaced by moved(edge).
  void compact() noexcept;
  [[nodiscard]] Edge moved(Edge edge) const {
    return negate_if(is_complemented(edge), edge_to(marks_.rank(edge)));
  }
  void release_spare_room() noexcept;

 private:
  static Branches normal_form(Branches branches) {
    return negate_if(is_complemented(branches.high), branches);
  }

  void reserve(Level level, std::size_t more) {
    if (nodes_.size() + more > room_) [[unlikely]]
      grow(nodes_.size() + more);
    tables_[index_of(level)].reserve(more);
  }
  void grow(std::size_t nodes);

  /// Writes the node behind the last, and keeps it there only if the table has no equal one.
  Edge find_or_append(Level level, Branches branches, std::uint32_t hash) {
    assert(lies_above(level, branches));
    const Branches wanted = normal_form(branches);
    Node* const nodes = nodes_.begin();
    const auto fresh = static_cast<NodeIndex>(nodes_.size());
    nodes[fresh] = {level, wanted};
    const NodeIndex node = tables_[index_of(level)].enter(
        hash, fresh, [&](NodeIndex other) { return nodes[other].branches == wanted; },
        counters_.table_probes);
    nodes_.set_size(fresh + (node == fresh ? 1 : 0));
    return negate_if(is_complemented(branches.high), edge_to(node));
  }

  Statistics& counters_;
  Buffer<Node> nodes_;
  std::vector<HashIndex> tables_;
  ReachedSet marks_;
  std::size_t room_ = 0;  ///< Nodes that both nodes_ and marks_ can take.
};

}  // namespace ivbdd::detail
