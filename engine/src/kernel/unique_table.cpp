#include "kernel/unique_table.hpp"

#include <algorithm>
#include <utility>

namespace ivbdd::detail {

// A slot's home follows the high bits of its hash, so moving the slots in order also fills the new
// table in order: growing streams through memory.
void UniqueTable::grow(std::size_t nodes) {
  constexpr std::size_t most_slots = 0xFFFF'FFFF;
  Buffer<Slot> other(slots_.memory());
  other.reserve(std::min(std::max(2 * nodes + 2, 2 * slots_.size()), most_slots));
  other.assign(std::min(other.capacity(), most_slots), {});
  std::swap(slots_, other);
  node_count_ = 0;
  for (const Slot slot : other) {
    if (slot.node != 0) insert(slot);
  }
}

void UniqueTable::clear() noexcept {
  if (slots_.size() > 6 * node_count_) {
    slots_.resize(3 * node_count_);
    slots_.shrink_to_fit();
  }
  slots_.assign(slots_.size(), {});
  node_count_ = 0;
}

}  // namespace ivbdd::detail
