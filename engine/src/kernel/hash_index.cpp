#include "kernel/hash_index.hpp"

#include <algorithm>
#include <utility>

namespace ivbdd::detail {

void HashIndex::reset(std::size_t items) {
  buckets_.clear();
  buckets_.assign(2 * items / bucket_size + 1, {});
  item_count_ = 0;
}

void HashIndex::clear() noexcept {
  if (slot_count() > 6 * item_count_) {
    buckets_.resize((3 * item_count_ + bucket_size - 1) / bucket_size);
    buckets_.shrink_to_fit();
  }
  buckets_.assign(buckets_.size(), {});
  item_count_ = 0;
}

// A slot's home follows the high bits of its hash, so moving the buckets in order also fills the
// new ones in order: growing streams through memory.
void HashIndex::grow(std::size_t items) {
  Buffer<Bucket> other(buckets_.memory());
  other.reserve(std::max(2 * items / bucket_size + 1, 2 * buckets_.size()));
  other.assign(other.capacity(), {});
  // Reading a bucket just after writing to it stalls the processor, so its fill is kept aside.
  Buffer<std::uint8_t> fill(buckets_.memory());
  fill.assign(other.size(), 0);
  for (const Bucket& bucket : buckets_) {
    const auto used =
        static_cast<std::size_t>(std::countr_zero(bucket.equal_or_free(0) | 1U << bucket_size));
    for (std::size_t slot = 0; slot < used; ++slot) {
      std::size_t to = home_of(bucket.hashes[slot], other.size());
      while (fill[to] == bucket_size) to = (to + 1) % other.size();
      const std::size_t free_slot = fill[to]++;
      other[to].hashes[free_slot] = bucket.hashes[slot];
      other[to].items[free_slot] = bucket.items[slot];
    }
  }
  buckets_ = std::move(other);
}

}  // namespace ivbdd::detail
