// Numbers the names of vertices in the order in which they first appear.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ivbdd::detail {

/// An open-addressing table, since two look-ups for each edge are most of an edge list's cost.
class NameTable {
 public:
  /// Adds the name if it is new.
  std::uint32_t number_of(std::string_view name);
  [[nodiscard]] bool contains(std::string_view name) const;

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] std::vector<std::string> release() && {
    slots_ = std::vector<Slot>();
    return std::move(names_);
  }

 private:
  static constexpr std::uint32_t vacant = std::numeric_limits<std::uint32_t>::max();

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = vacant;
  };

  /// The slot that holds the name, or the vacant one where it belongs.
  [[nodiscard]] std::size_t find(std::string_view name, std::uint32_t hash) const;
  void grow();

  std::vector<std::string> names_;
  std::vector<Slot> slots_ = std::vector<Slot>(64);
};

}  // namespace ivbdd::detail
