// Whether a text starts as one of the two formats that have a fixed syntax.
#pragma once

#include <string_view>

namespace ivbdd::detail {

[[nodiscard]] bool looks_like_dimacs(std::string_view text);
[[nodiscard]] bool looks_like_graph6(std::string_view text);

}  // namespace ivbdd::detail
