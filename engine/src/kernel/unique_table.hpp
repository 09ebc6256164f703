// Finds the node with given branches on one level, so that no node is made twice.
#pragma once

#include <cstdint>

#include "kernel/buffer.hpp"
#include "kernel/edge.hpp"

namespace ivbdd::detail {

/// Open addressing with linear probing. A slot holds the hash beside the node's index, so a search
/// reads a node only when it is almost surely the right one, and growing reads no node at all.
class UniqueTable {
 public:
  struct Slot {
    std::uint32_t hash;
    NodeIndex node;  ///< 0, the terminal, marks a free slot.
  };

  explicit UniqueTable(Memory& memory) : slots_(memory) {}

  [[nodiscard]] std::size_t node_count() const { return node_count_; }
  [[nodiscard]] std::size_t slot_count() const { return slots_.size(); }

  /// Makes room for more nodes. Searching needs room for one.
  void reserve(std::size_t more) {
    if (4 * (node_count_ + more) > 3 * slots_.size()) [[unlikely]]
      grow(node_count_ + more);
  }

  void prefetch(std::uint32_t hash) const {
    __builtin_prefetch(slots_.begin() + home_of(hash, slots_.size()));
  }

  /// The slot of the node that `is_wanted` accepts, or else the free slot where it belongs.
  template <typename Predicate>
  Slot& search(std::uint32_t hash, std::uint64_t& probes, Predicate is_wanted) const {
    for (Slot* slot = &slots_[home_of(hash, slots_.size())];;) {
      ++probes;
      if (slot->node == 0 || (slot->hash == hash && is_wanted(slot->node))) return *slot;
      if (++slot == slots_.end()) slot = slots_.begin();
    }
  }

  void fill(Slot& free_slot, Slot content) {
    free_slot = content;
    ++node_count_;
  }

  /// Enters a node that is known to be absent.
  void insert(Slot content) {
    std::uint64_t probes = 0;
    fill(search(content.hash, probes, [](NodeIndex) { return false; }), content);
  }

  /// Empties the table. It keeps room for as many nodes as it had, and not much more.
  void clear() noexcept;

 private:
  void grow(std::size_t nodes);

  Buffer<Slot> slots_;
  std::size_t node_count_ = 0;
};

}  // namespace ivbdd::detail
