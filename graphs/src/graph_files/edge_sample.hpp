// The first rows of an edge list, on which every guess about it rests.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph_files/graph_files.hpp"

namespace ivbdd::detail {

/// Where the two ends of an edge stand, counted from 0.
using EndColumns = std::array<std::size_t, 2>;

struct SampledRow {
  std::size_t line = 0;
  std::vector<std::string> fields;
  bool has_attributes = false;

  [[nodiscard]] std::string_view field(std::size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
};
using EdgeSample = std::span<const SampledRow>;

[[nodiscard]] std::vector<SampledRow> sample_edge_rows(std::string_view text, char separator,
                                                       const GraphFileOptions& options);
/// The first row, and those that a title may have pushed down.
[[nodiscard]] EdgeSample possible_headers(EdgeSample sample);

/// The columns with names such as "source" and "target", if the row has them.
[[nodiscard]] std::optional<EndColumns> columns_by_usual_names(const SampledRow& row);
/// Whether the row names the two ends of an edge, and no two columns that could be an interval.
[[nodiscard]] bool is_header_of_edges_only(const SampledRow& row);

}  // namespace ivbdd::detail
