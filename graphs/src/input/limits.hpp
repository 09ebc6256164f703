// How much the readers take. docs/formats.md states the same numbers.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ivbdd::detail {

/// A file is held in memory, after gzip is undone.
constexpr std::uint64_t max_file_bytes = std::uint64_t{16} << 30;
/// A line of any format. It is generous because one line of graph6 is a whole graph.
constexpr std::size_t max_line_bytes = std::size_t{256} << 20;
/// A row of a BED file or a table.
constexpr std::size_t max_row_bytes = std::size_t{16} << 20;
constexpr std::size_t max_columns = 20'000;
/// Significant digits of a number.
constexpr int max_digits = 36;

}  // namespace ivbdd::detail
