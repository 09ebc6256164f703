#include "kernel/level_map.hpp"

#include <xxhash.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace ivbdd::detail {

std::size_t LevelMap::Fingerprint::operator()(const std::vector<Entry>& entries) const {
  return XXH3_64bits(entries.data(), entries.size() * sizeof(Entry));
}

void LevelMap::set(std::vector<Entry> entries, ComputedCache& cache) {
  std::ranges::sort(entries, {}, &Entry::level);
  if (std::ranges::adjacent_find(entries, {}, &Entry::level) != entries.end()) {
    throw std::invalid_argument("a variable is replaced twice");
  }

  if (next_tag_ == bits_of(unknown)) {
    cache.clear();
    forget_tags();
    next_tag_ = first_free_tag;
  }
  constexpr std::size_t most_known_entries = 1 << 16;
  if (known_entries_ > most_known_entries) forget_tags();
  const auto [known, is_new] = known_tags_.try_emplace(entries, Edge{next_tag_});
  if (is_new) {
    ++next_tag_;
    known_entries_ += entries.size();
  }
  tag_ = known->second;

  for (const Entry entry : entries_) values_[index_of(entry.level)] = unknown;
  entries_ = std::move(entries);
  for (const Entry entry : entries_) values_[index_of(entry.level)] = entry.value;
}

void LevelMap::forget_tags() noexcept {
  known_tags_.clear();
  known_entries_ = 0;
}

}  // namespace ivbdd::detail
