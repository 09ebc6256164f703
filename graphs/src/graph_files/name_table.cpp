// Linear probing in a table that is at most half full.
#include "graph_files/name_table.hpp"

#include <functional>

namespace ivbdd::detail {
namespace {

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

}  // namespace

std::uint32_t NameTable::number_of(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[find(name, hash)];
  if (slot.number == vacant) {
    slot = {.hash = hash, .number = static_cast<std::uint32_t>(names_.size())};
    names_.emplace_back(name);
  }
  return slot.number;
}

bool NameTable::contains(std::string_view name) const {
  return slots_[find(name, hash_of(name))].number != vacant;
}

std::size_t NameTable::find(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
    const Slot& slot = slots_[index];
    if (slot.number == vacant || (slot.hash == hash && names_[slot.number] == name)) return index;
  }
}

void NameTable::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.number != vacant) slots_[find(names_[slot.number], slot.hash)] = slot;
  }
}

}  // namespace ivbdd::detail
