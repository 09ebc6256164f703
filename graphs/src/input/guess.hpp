// Tells a file's format from its name and its content.
#pragma once

#include <ivbdd/input.hpp>

#include <string>
#include <vector>

#include "input/source.hpp"

namespace ivbdd::detail {

/// Warns when another format is possible, and throws InputError when one is as likely.
[[nodiscard]] Format guess_format(const Source& source, const ReadOptions& options,
                                  std::vector<std::string>& warnings);

}  // namespace ivbdd::detail
