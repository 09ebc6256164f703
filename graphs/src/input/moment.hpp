// Dates and times of day, as people and programs write them.
#pragma once

#include <ivbdd/input.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace ivbdd::detail {

constexpr std::int64_t seconds_per_day = 86'400;

/// The three numbers of a date as written. They need not make a date that exists.
struct WrittenDate {
  std::array<int, 3> numbers{};
  /// Set when the text itself shows it, by a month's name or a leading year of four digits.
  std::optional<DateOrder> order;
  bool short_year = false;

  /// Days since 1970, if the date exists. `fallback` applies when the text shows no order.
  [[nodiscard]] std::optional<std::int64_t> days(DateOrder fallback) const;
};

struct WrittenTime {
  int hours = 0;
  int minutes = 0;
  int seconds = 0;
  /// In units of 10^-fraction_digits seconds.
  std::int64_t fraction = 0;
  int fraction_digits = 0;
  bool has_seconds = false;
  /// The hours that AM or PM adds.
  std::optional<int> half_day;
  /// Seconds ahead of UTC.
  std::optional<int> offset;

  /// Whole seconds since midnight, if the time exists. Hours may pass 24.
  [[nodiscard]] std::optional<std::int64_t> since_midnight() const;
};

/// A date, a time of day, or both.
struct Moment {
  std::optional<WrittenDate> date;
  std::optional<WrittenTime> time;
};

/// Looks only at the form: 31/02/2024 and 09:75 are moments.
[[nodiscard]] std::optional<Moment> parse_moment(std::string_view text);

[[nodiscard]] bool is_weekday(std::string_view text);

}  // namespace ivbdd::detail
