#include "kernel/sweep_space.hpp"

#include <bit>

namespace ivbdd::detail {

// The number of requests is known, so the hash table never grows; and one table serves all levels
// in turn, so it is usually still in the processor's cache.
void SweepSpace::merge_equal_requests() {
  constexpr std::uint32_t free_slot = 0xFFFF'FFFF;
  const std::size_t count = requests.size();
  first_seen.assign(std::bit_ceil(2 * count), free_slot);
  deliveries.resize(deliveries.size() + count);

  Delivery* delivery = deliveries.end() - count;
  const std::size_t mask = first_seen.size() - 1;
  std::uint32_t distinct = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (i + prefetch_distance < count) {
      __builtin_prefetch(&first_seen[hash_of(requests[i + prefetch_distance].task) & mask]);
    }
    const Request request = requests[i];
    std::size_t slot = hash_of(request.task) & mask;
    while (first_seen[slot] != free_slot && requests[first_seen[slot]].task != request.task) {
      slot = (slot + 1) & mask;
    }
    if (first_seen[slot] == free_slot) {
      first_seen[slot] = distinct;
      requests[distinct++] = request;
    }
    *delivery++ = {request.place, first_seen[slot]};
  }
  requests.resize(distinct);
}

}  // namespace ivbdd::detail
