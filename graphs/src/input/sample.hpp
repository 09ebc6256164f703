// The first rows of a table, from which its separator and its header are found.
#pragma once

#include <ivbdd/input.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/source.hpp"
#include "input/values.hpp"

namespace ivbdd::detail {

struct SampleRow {
  /// A view into the source.
  std::string_view text;
  std::vector<std::string> cells;
  std::vector<Kind> kinds;
  bool comment = false;

  /// Empty, or Kind::none, for a column that the row lacks.
  [[nodiscard]] std::string_view cell(std::size_t column) const;
  [[nodiscard]] Kind kind(std::size_t column) const;
  /// The number of cells up to the last that is not empty.
  [[nodiscard]] std::size_t filled() const;
  [[nodiscard]] std::size_t value_count() const;
  /// Whether the two cells hold values that can be compared.
  [[nodiscard]] bool has_interval(std::size_t start, std::size_t end) const;
};

/// How well a separator explains the text, worst first.
enum class Fit { one_column, columns, values, names, names_and_values };

struct Sample {
  char separator = ',';
  Fit fit = Fit::one_column;
  /// The rows above the header, or above the data. Comments are left out here and in `data`.
  std::vector<SampleRow> titles;
  std::optional<SampleRow> header;
  std::vector<SampleRow> data;

  [[nodiscard]] std::size_t width() const;
  /// The kind of most of a column's cells that are not empty.
  [[nodiscard]] Kind kind_of_column(std::size_t column) const;
  [[nodiscard]] std::size_t count_intervals(std::size_t start, std::size_t end) const;
};

/// Tries each separator and keeps the best. In a BED file, track lines are comments too.
[[nodiscard]] Sample take_sample(const Source& source, const ReadOptions& options, Format format);

/// The columns that the user's text names: exactly, else in any case and spacing.
[[nodiscard]] std::vector<std::size_t> columns_named(std::span<const std::string> names,
                                                     std::string_view name);

}  // namespace ivbdd::detail
