// Remembers recent results, within an operation and from one to the next.
#pragma once

#include <ivbdd/statistics.hpp>

#include "kernel/buffer.hpp"
#include "kernel/edge.hpp"

namespace ivbdd::detail {

/// A subproblem. An operation with fewer than three operands puts its tag in `h`.
struct Task {
  Edge f;
  Edge g;
  Edge h;

  friend bool operator==(const Task& a, const Task& b) {
    return pack(a.f, a.g) == pack(b.f, b.g) && a.h == b.h;
  }
};

constexpr std::uint32_t hash_of(const Task& task) {
  return scatter(pack(task.f, task.g) + bits_of(task.h) * 0xC2B2'AE3D'27D4'EB4F);
}

/// Each task has one place, and the latest result takes it. A zeroed entry reads ite(1, 1, 1),
/// which nobody asks. Large operations bypass the cache, so it can stay small enough to be fast.
class ComputedCache {
 public:
  struct Entry {
    Task task;
    Edge result;
  };

  ComputedCache(Memory& memory, Statistics& counters) : counters_(counters), entries_(memory) {
    entries_.assign(least_entries, {});
  }

  [[nodiscard]] std::span<const Entry> entries() const { return entries_.from(0); }

  void prefetch(const Task& task) const { __builtin_prefetch(&place_of(task)); }

  /// `unknown` on a miss.
  Edge find(const Task& task) {
    ++counters_.cache_lookups;
    const Entry& entry = place_of(task);
    if (entry.task != task) return unknown;
    ++counters_.cache_hits;
    return entry.result;
  }

  void remember(const Task& task, Edge result) { place_of(task) = {task, result}; }
  void clear() noexcept { entries_.assign(entries_.size(), {}); }

  /// Grows with the work done so far, up to a sixteenth of the memory limit.
  void adapt() {
    const std::size_t larger = 4 * entries_.size();
    if (larger <= most_entries && counters_.cache_lookups > larger &&
        larger * sizeof(Entry) <= entries_.memory().limit() / 16) [[unlikely]] {
      entries_.assign(larger, {});
    }
  }

 private:
  static constexpr std::size_t least_entries = 1 << 10;
  static constexpr std::size_t most_entries = 1 << 18;

  [[nodiscard]] Entry& place_of(const Task& task) const {
    return entries_[home_of(hash_of(task), entries_.size())];
  }

  Statistics& counters_;
  Buffer<Entry> entries_;
};

}  // namespace ivbdd::detail
