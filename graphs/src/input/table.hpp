// Reads CSV, TSV and their kin.
#pragma once

#include <ivbdd/input.hpp>

#include "input/source.hpp"

namespace ivbdd::detail {

/// With Format::bed, reads a BED file that needs more than read_bed does: its first three columns
/// are then the default.
[[nodiscard]] Dataset read_table(Source source, const ReadOptions& options, Format format);

}  // namespace ivbdd::detail
