// Which columns of a table hold its intervals.
#pragma once

#include <ivbdd/input.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/sample.hpp"

namespace ivbdd::detail {

struct EndpointColumns {
  std::size_t value = 0;
  /// Where `value` holds only a time of day.
  std::optional<std::size_t> date{};
};

struct Layout {
  /// Empty without a header.
  std::vector<std::string> names;
  /// Whether the header lacks a cell for the first column, as R writes it.
  bool unnamed_first_column = false;
  EndpointColumns start;
  EndpointColumns end;
  std::vector<std::size_t> groups;
  std::optional<std::size_t> label;

  /// For the summary: the columns' names, or "column 2".
  [[nodiscard]] ColumnNames column_names() const;
};

/// Follows the options, then the header, then the contents. Throws InputError when in doubt.
[[nodiscard]] Layout find_layout(const Source& source, const Sample& sample,
                                 const ReadOptions& options, Format format,
                                 std::vector<std::string>& warnings);

}  // namespace ivbdd::detail
