// Reads BED: chromosome, start and end, then anything.
#pragma once

#include <ivbdd/input.hpp>

#include <string_view>

#include "input/source.hpp"

namespace ivbdd::detail {

/// A comment, a track line or a browser line.
[[nodiscard]] bool is_bed_remark(std::string_view line);
/// A name such as chr7, scaffold_12 or NC_000001.11. A bare 7 or X could be anything.
[[nodiscard]] bool is_chromosome(std::string_view name);

enum class Likeness { no, perhaps, yes };

/// Whether a file of unknown format is BED, by its first lines. "Perhaps" is a first column that
/// repeats, followed by whole numbers in order.
[[nodiscard]] Likeness looks_like_bed(std::string_view text);
/// False if it starts with a title, or has a spreadsheet's separators and quotes.
[[nodiscard]] bool starts_as_plain_bed(std::string_view text);

[[nodiscard]] Dataset read_bed(Source source, const ReadOptions& options);

}  // namespace ivbdd::detail
