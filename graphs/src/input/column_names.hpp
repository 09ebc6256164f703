// What the names in a table's header suggest, before any content is seen.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ivbdd::detail {

/// Two columns whose names go together as a start and an end.
struct NamedPair {
  std::size_t start = 0;
  std::size_t end = 0;
  /// "start" and "End Time" are plain; "from" and "to", or "start_lap" and "end_lap", are not.
  bool plain = false;
  /// Arrival and departure come in either order: a guest's stay, or a train's journey.
  bool reversible = false;
  /// Equal for two pairs that speak of the same thing, as Start Date and Start Time do.
  std::string subject{};
};

[[nodiscard]] std::vector<NamedPair> named_pairs(std::span<const std::string> names);

/// In lower case, without spacing and punctuation.
[[nodiscard]] std::string squash(std::string_view name);

[[nodiscard]] bool suggests_start(std::string_view name);
[[nodiscard]] bool suggests_end(std::string_view name);
/// "chrom" and the like: rows that differ in it never meet.
[[nodiscard]] bool is_group_name(std::string_view name);
/// "Date" and the like: it gives the day of a row's times.
[[nodiscard]] bool is_date_name(std::string_view name);
/// "name", "title" and the like.
[[nodiscard]] bool is_label_name(std::string_view name);

}  // namespace ivbdd::detail
