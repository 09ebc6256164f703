// A small recursive-descent parser for dates and times. The calendar is the date library's.
#include "input/moment.hpp"

#include <date/date.h>

#include <span>
#include <utility>

#include "input/strings.hpp"

namespace ivbdd::detail {
namespace {

constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                  "may",       "june",     "july",     "august",
                                                  "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};
/// The zones of RFC 5322, and others whose abbreviation has one meaning, with their hours.
constexpr std::array<std::pair<std::string_view, int>, 10> zones{{{"z utc gmt ut wet", 0},
                                                                  {"cet west", 1},
                                                                  {"cest eet", 2},
                                                                  {"eest", 3},
                                                                  {"jst", 9},
                                                                  {"edt", -4},
                                                                  {"est cdt", -5},
                                                                  {"cst mdt", -6},
                                                                  {"mst pdt", -7},
                                                                  {"pst", -8}}};

/// The place, from 1, of the name that `word` spells out or abbreviates; 0 if there is none.
int place_among(std::span<const std::string_view> names, std::string_view word) {
  for (std::size_t i = 0; i < names.size() && word.size() >= 3; ++i) {
    if (names[i].starts_with(word)) return static_cast<int>(i) + 1;
  }
  return 0;
}

/// A function that fails may leave the position anywhere; attempt() puts it back.
class MomentReader {
 public:
  explicit MomentReader(std::string_view text) : rest_(text) {}

  std::optional<Moment> read() {
    Moment moment;
    if (attempt([&] { return time(moment.time.emplace()) && rest_.empty(); })) return moment;
    moment.time.reset();
    if (attempt([&] { return place_among(weekdays, word()) != 0; })) skip(" ,.");
    WrittenDate& date = moment.date.emplace();
    if (!attempt([&] { return numeric_date(date = {}); }) &&
        !attempt([&] { return named_date(date = {}); }) &&
        !attempt([&] { return whole_month(date = {}); })) {
      return std::nullopt;
    }
    if (rest_.empty()) return moment;
    if (take('T') || take('t')) {
      if (attempt([&] { return compact_time(moment.time.emplace()); })) return moment;
    } else if (!skip(" ,_")) {
      return std::nullopt;
    }
    attempt([&] { return word() == "at" && skip(" "); });
    if (time(moment.time.emplace()) && rest_.empty()) return moment;
    return std::nullopt;
  }

 private:
  template <class Step>
  bool attempt(Step step) {
    const std::string_view before = rest_;
    if (step()) return true;
    rest_ = before;
    return false;
  }

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool skip(std::string_view characters) {
    const std::size_t count = std::min(rest_.find_first_not_of(characters), rest_.size());
    rest_.remove_prefix(count);
    return count > 0;
  }

  std::string word() {
    std::string letters;
    for (; !rest_.empty() && is_letter(rest_[0]); rest_.remove_prefix(1)) {
      letters += to_lower(rest_[0]);
    }
    return letters;
  }

  /// Takes up to `most` digits and returns their count.
  template <class Integer>
  int digits(Integer& value, int most) {
    int count = 0;
    for (value = 0; count < most && !rest_.empty() && is_digit(rest_[0]); ++count) {
      value = value * 10 + (rest_[0] - '0');
      rest_.remove_prefix(1);
    }
    return count;
  }

  bool day(int& value) {
    if (digits(value, 2) == 0) return false;
    attempt([&] { return is_one_of(word(), "st nd rd th"); });
    return true;
  }

  bool month_name(int& value) { return (value = place_among(months, word())) != 0; }

  /// The hour in "Jan 5 10:00" is no year.
  bool last_year(WrittenDate& date) {
    const int count = digits(date.numbers[2], 4);
    date.short_year = count == 2;
    return (count == 2 || count == 4) && !rest_.starts_with(':');
  }

  /// 2024-01-31, 2024-Jan-31, 31/01/2024, 1.31.24, 20240131T...
  bool numeric_date(WrittenDate& date) {
    auto& numbers = date.numbers;
    const int first_digits = digits(numbers[0], 4);
    if (first_digits == 0 || first_digits == 3 || rest_.empty()) return false;
    if (first_digits == 4) date.order = DateOrder::year_first;
    if (is_digit(rest_[0])) {
      return digits(numbers[1], 2) == 2 && digits(numbers[2], 2) == 2 && rest_.starts_with('T');
    }
    const char separator = rest_[0];
    if (!take('-') && !take('/') && !take('.')) return false;
    skip(" ");
    if (digits(numbers[1], 2) == 0 && !(date.order && month_name(numbers[1]))) return false;
    if (!take(separator)) return false;
    skip(" ");
    return date.order ? digits(numbers[2], 2) > 0 : last_year(date);
  }

  /// 31 Jan 2024, 31-Jan-24, 31JAN2024, January 31st, 2024
  bool named_date(WrittenDate& date) {
    auto& numbers = date.numbers;
    const bool day_first = !rest_.empty() && is_digit(rest_[0]);
    date.order = day_first ? DateOrder::day_first : DateOrder::month_first;
    if (!(day_first ? day(numbers[0]) : month_name(numbers[0]))) return false;
    skip(" -/.");
    if (!(day_first ? month_name(numbers[1]) : day(numbers[1]))) return false;
    return (skip(" -/.,") || day_first) && last_year(date);
  }

  /// 2024-01, 01/2024 and Jan 2024 stand for the month's first day.
  bool whole_month(WrittenDate& date) {
    int year = 0;
    int month = 0;
    const bool found =
        attempt([&] { return digits(year, 4) == 4 && take('-') && digits(month, 2) == 2; }) ||
        attempt([&] { return digits(month, 2) > 0 && take('/') && digits(year, 4) == 4; }) ||
        (month_name(month) && skip(" -.,") && digits(year, 4) == 4);
    date.numbers = {year, month, 1};
    date.order = DateOrder::year_first;
    return found && rest_.empty();
  }

  /// 9:05, 09:05:30.25, 9h05, 9 pm, 9.05 p.m., noon; each with or without a zone.
  bool time(WrittenTime& time) {
    if (digits(time.hours, 6) == 0) {
      const std::string name = word();
      time.hours = 12;
      time.half_day = name == "noon" ? 12 : 0;
      return name == "noon" || name == "midnight";
    }
    bool needs_half_day = false;
    if (take(':')) {
      if (digits(time.minutes, 2) != 2) return false;
      if (take(':') && !seconds(time)) return false;
    } else if (take('h')) {
      if (digits(time.minutes, 2) == 1) return false;
    } else {
      if (take('.') && digits(time.minutes, 2) != 2) return false;
      needs_half_day = true;
    }
    if (!attempt([&] { return half_day(time); }) && needs_half_day) return false;
    return rest_.empty() || zone(time);
  }

  /// 0905 or 090530, after a T.
  bool compact_time(WrittenTime& time) {
    if (digits(time.hours, 2) != 2 || digits(time.minutes, 2) != 2) return false;
    attempt([&] { return seconds(time); });
    return rest_.empty() || (zone(time) && rest_.empty());
  }

  bool seconds(WrittenTime& time) {
    constexpr int max_fraction_digits = 18;
    time.has_seconds = digits(time.seconds, 2) == 2;
    if (take('.') || take(',')) time.fraction_digits = digits(time.fraction, max_fraction_digits);
    return time.has_seconds;
  }

  bool half_day(WrittenTime& time) {
    skip(" ");
    std::string name = word();
    if (take('.')) name += word();
    take('.');
    if (!is_one_of(name, "am pm a p")) return false;
    time.half_day = name[0] == 'p' ? 12 : 0;
    return true;
  }

  /// Z, CET, +01, -0530, UTC+1:00, +01:00[Europe/Paris]
  bool zone(WrittenTime& time) {
    skip(" ");
    const std::string name = word();
    const bool negative = take('-');
    if (!negative && !take('+')) {
      for (const auto& [names, hours] : zones) {
        if (is_one_of(name, names)) time.offset = hours * 3600;
      }
      return time.offset.has_value();
    }
    int hours = 0;
    int minutes = 0;
    if ((!name.empty() && !is_one_of(name, "utc gmt")) || digits(hours, 2) == 0) return false;
    const bool colon = take(':');
    const int minute_digits = digits(minutes, 2);
    if ((minute_digits != 2 && (colon || minute_digits != 0)) || hours > 14 || minutes > 59) {
      return false;
    }
    time.offset = (negative ? -60 : 60) * (hours * 60 + minutes);
    if (rest_.starts_with('[') && rest_.ends_with(']')) rest_ = {};
    return true;
  }

  std::string_view rest_;
};

}  // namespace

std::optional<std::int64_t> WrittenDate::days(DateOrder fallback) const {
  auto [day, month, year] = numbers;
  if (order.value_or(fallback) == DateOrder::month_first) std::swap(day, month);
  if (order.value_or(fallback) == DateOrder::year_first) std::swap(day, year);
  if (day > 31) return std::nullopt;
  if (short_year) year += year < 69 ? 2000 : 1900;  // As POSIX reads them.
  const date::year_month_day calendar = date::year{year} / month / day;
  if (!calendar.ok()) return std::nullopt;
  return date::sys_days{calendar}.time_since_epoch().count();
}

std::optional<std::int64_t> WrittenTime::since_midnight() const {
  const bool leap_second = seconds == 60 && minutes == 59;
  if (minutes > 59 || (seconds > 59 && !leap_second)) return std::nullopt;
  if (half_day && (hours > 12 || (hours == 0 && *half_day != 0))) return std::nullopt;
  const std::int64_t hour = half_day ? hours % 12 + *half_day : hours;
  return (hour * 60 + minutes) * 60 + seconds;
}

std::optional<Moment> parse_moment(std::string_view text) { return MomentReader(text).read(); }

bool is_weekday(std::string_view text) { return place_among(weekdays, to_lower(text)) != 0; }

}  // namespace ivbdd::detail
