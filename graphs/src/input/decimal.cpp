// Parses and compares decimals without rounding.
#include "input/decimal.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include "input/limits.hpp"
#include "input/strings.hpp"

namespace ivbdd::detail {
namespace {

constexpr auto powers_of_ten = [] {
  std::array<Int128, max_digits + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

Int128 magnitude(Int128 value) { return value < 0 ? -value : value; }

/// Consumes the parts of a number from left to right.
class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : rest_(text) {}

  std::optional<Decimal> read(DecimalMark mark) {
    const bool negative = take_sign();
    const bool zero_first = rest_.starts_with('0');
    const std::size_t whole = take_digits();
    const bool grouped = whole >= 1 && whole <= 3 && !zero_first && take_thousands(mark);
    const std::size_t fraction = take(mark == DecimalMark::point ? '.' : ',') ? take_digits() : 0;
    if (whole + fraction == 0) return std::nullopt;
    std::int64_t exponent = zeros_ - static_cast<std::int64_t>(fraction);
    if (!grouped && (take('e') || take('E')) && !take_exponent(exponent)) return std::nullopt;
    if (!rest_.empty() || digits_ > max_digits) return std::nullopt;
    if (mantissa_ == 0) return Decimal{};
    return Decimal{negative ? -mantissa_ : mantissa_, static_cast<std::int32_t>(exponent)};
  }

 private:
  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool take_sign() { return !take('+') && take('-'); }

  /// Zeros wait until another digit follows, so that those at either end are not significant.
  std::size_t take_digits() {
    std::size_t count = 0;
    for (; count < rest_.size() && is_digit(rest_[count]); ++count) {
      if (rest_[count] == '0') {
        if (digits_ > 0) ++zeros_;
        continue;
      }
      digits_ += zeros_ + 1;
      if (digits_ <= max_digits) {
        mantissa_ = mantissa_ * powers_of_ten[zeros_ + 1] + (rest_[count] - '0');
      }
      zeros_ = 0;
    }
    rest_.remove_prefix(count);
    return count;
  }

  /// Stops before a group that does not have three digits, which then spoils the number.
  bool take_thousands(DecimalMark mark) {
    const std::string_view separators = mark == DecimalMark::point ? ", '_" : ". '_";
    if (rest_.empty() || separators.find(rest_[0]) == std::string_view::npos) return false;
    const char separator = rest_[0];
    while (rest_.size() >= 4 && is_digits(rest_.substr(1, 3)) &&
           (rest_.size() == 4 || !is_digit(rest_[4])) && take(separator)) {
      take_digits();
    }
    return true;
  }

  bool take_exponent(std::int64_t& exponent) {
    const bool negative = take_sign();
    if (!is_digits(rest_) || rest_.size() > 6) return false;
    int value = 0;
    for (const char digit : rest_) value = value * 10 + (digit - '0');
    exponent += negative ? -value : value;
    rest_ = {};
    return true;
  }

  std::string_view rest_;
  Int128 mantissa_ = 0;
  std::int64_t digits_ = 0;
  std::int64_t zeros_ = 0;
};

/// The values in their finest unit, if 64 bits hold them all.
std::optional<std::vector<std::int64_t>> scale(std::span<const Decimal> values) {
  std::int32_t unit = 0;
  for (const Decimal& value : values) unit = std::min(unit, value.exponent);
  std::vector<std::int64_t> scaled;
  scaled.reserve(values.size());
  for (const Decimal& value : values) {
    const auto units = value.in_units(unit);
    if (!units || magnitude(*units) > std::numeric_limits<std::int64_t>::max()) return std::nullopt;
    scaled.push_back(static_cast<std::int64_t>(*units));
  }
  return scaled;
}

std::vector<std::int64_t> rank(std::span<const Decimal> values) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [values](std::size_t a, std::size_t b) { return values[a] < values[b]; });
  std::vector<std::int64_t> ranks(values.size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    ranks[order[i]] = ranks[order[i - 1]] + (values[order[i - 1]] == values[order[i]] ? 0 : 1);
  }
  return ranks;
}

}  // namespace

std::optional<Int128> Decimal::in_units(std::int32_t unit) const {
  if (exponent == unit || mantissa == 0) return mantissa;
  const std::int32_t shift = exponent - unit;
  if (shift > max_digits || shift < -max_digits) return std::nullopt;
  if (shift < 0) {
    if (mantissa % powers_of_ten[-shift] != 0) return std::nullopt;
    return mantissa / powers_of_ten[-shift];
  }
  if (magnitude(mantissa) >= powers_of_ten[max_digits - shift]) return std::nullopt;
  return mantissa * powers_of_ten[shift];
}

std::weak_ordering operator<=>(const Decimal& a, const Decimal& b) {
  // A number with too many digits in the finer unit is the further from zero.
  const std::int32_t unit = std::min(a.exponent, b.exponent);
  const auto left = a.in_units(unit);
  const auto right = b.in_units(unit);
  if (!left) return a.mantissa <=> Int128{0};
  if (!right) return Int128{0} <=> b.mantissa;
  return *left <=> *right;
}

std::optional<Decimal> parse_decimal(std::string_view text, DecimalMark mark) {
  return NumberReader(text).read(mark);
}

std::vector<std::int64_t> to_coordinates(std::span<const Decimal> values) {
  auto scaled = scale(values);
  return scaled ? std::move(*scaled) : rank(values);
}

}  // namespace ivbdd::detail
