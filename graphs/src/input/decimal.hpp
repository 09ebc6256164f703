// Exact decimal numbers, read with a decimal point or a decimal comma.
#pragma once

#include <ivbdd/input.hpp>

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace ivbdd::detail {

__extension__ using Int128 = __int128;

/// mantissa * 10^exponent, where the mantissa has at most max_digits digits.
struct Decimal {
  Int128 mantissa = 0;
  std::int32_t exponent = 0;

  /// The value divided by 10^unit, if that is a whole number of at most max_digits digits.
  [[nodiscard]] std::optional<Int128> in_units(std::int32_t unit) const;

  friend std::weak_ordering operator<=>(const Decimal& a, const Decimal& b);
  friend bool operator==(const Decimal& a, const Decimal& b) { return std::is_eq(a <=> b); }
};

/// Reads -12, 1.5, .5e-3, and 1,234.5 or 1 234.5 with thousands marked by the other mark, a
/// space, an apostrophe or an underscore.
[[nodiscard]] std::optional<Decimal> parse_decimal(std::string_view text, DecimalMark mark);

/// Integers that compare exactly as the values do.
[[nodiscard]] std::vector<std::int64_t> to_coordinates(std::span<const Decimal> values);

}  // namespace ivbdd::detail
