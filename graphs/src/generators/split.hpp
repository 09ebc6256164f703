// Takes apart the short texts that name a generated graph or an order.
#pragma once

#include <string_view>
#include <vector>

namespace ivbdd::detail {

/// Never empty: a text without the separator is its own only part.
inline std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace ivbdd::detail
