// Gathers evidence on a table's conventions, settles them or refuses, and reads values by them.
#include "input/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "input/limits.hpp"
#include "input/strings.hpp"

namespace ivbdd::detail {
namespace {

Kind kind_of(const Moment& moment) {
  const bool zoned = moment.time && moment.time->offset;
  if (moment.date) return zoned ? Kind::zoned_date : Kind::date;
  return zoned ? Kind::zoned_time : Kind::time;
}

/// With a date in its own cell, which spreadsheets often give a time of midnight.
std::optional<Moment> join(std::optional<Moment> moment, std::string_view date_cell) {
  std::string storage;
  const auto day = parse_moment(plain_text(date_cell, storage));
  if (!moment || moment->date || !day || !day->date) return std::nullopt;
  if (day->time && day->time->since_midnight() != 0) return std::nullopt;
  moment->date = day->date;
  return moment;
}

}  // namespace

std::string_view plain_text(std::string_view cell, std::string& storage) {
  if (std::all_of(cell.begin(), cell.end(), is_ascii)) return cell;
  constexpr std::array<std::pair<std::string_view, char>, 6> look_alikes{{{"\u00A0", ' '},
                                                                          {"\u2009", ' '},
                                                                          {"\u202F", ' '},
                                                                          {"\u2212", '-'},
                                                                          {"\u2013", '-'},
                                                                          {"\u2019", '\''}}};
  const std::string utf8 = to_utf8(cell);
  storage.clear();
  for (std::string_view rest = utf8; !rest.empty();) {
    std::pair<std::string_view, char> next{rest.substr(0, 1), rest[0]};
    for (const auto& look_alike : look_alikes) {
      if (rest.starts_with(look_alike.first)) next = look_alike;
    }
    // U+FF01 to U+FF3F are the full-width forms of ! to _.
    if (rest.starts_with("\xEF\xBC")) next = {rest.substr(0, 3), (rest[2] & 0x3F) + ' '};
    storage += next.second;
    rest.remove_prefix(next.first.size());
  }
  return trim(storage);
}

Kind kind_of(std::string_view cell) {
  std::string storage;
  const std::string_view text = plain_text(cell, storage);
  if (parse_decimal(text, DecimalMark::point) || parse_decimal(text, DecimalMark::comma)) {
    return Kind::number;
  }
  const auto moment = parse_moment(text);
  return moment ? kind_of(*moment) : Kind::none;
}

std::string_view describe(Kind kind) {
  constexpr std::array<std::string_view, 6> descriptions{
      "a number, a date or a time",      "a number", "a time of day",
      "a time of day with a UTC offset", "a date",   "a date and time with a UTC offset"};
  return descriptions[static_cast<std::size_t>(kind)];
}

Kind KindCounts::commonest() const {
  const auto most = std::max_element(counts_.begin() + 1, counts_.end());
  return *most == 0 || *most < counts_[0] ? Kind::none : static_cast<Kind>(most - counts_.begin());
}

void ValueReader::survey(const Endpoint& endpoint) {
  std::string storage;
  const std::string_view text = plain_text(endpoint.cell, storage);
  if (!endpoint.date && survey_number(text, endpoint.cell)) {
    return kinds_.add(Kind::number);
  }
  const auto moment = endpoint.date ? join(parse_moment(text), *endpoint.date) : parse_moment(text);
  if (!moment) return;
  kinds_.add(kind_of(*moment));
  if (moment->date) survey_date(*moment->date, endpoint.date.value_or(endpoint.cell));
  if (moment->time) survey_time(*moment->time, endpoint.cell);
}

bool ValueReader::survey_number(std::string_view text, std::string_view cell) {
  const auto with_point = parse_decimal(text, DecimalMark::point);
  const auto is_mark = [](char c) { return c == '.' || c == ','; };
  const auto mark = std::find_if(text.begin(), text.end(), is_mark);
  if (mark == text.end()) {
    if (with_point && with_point->mantissa != 0) unmarked_.note(cell);
    return with_point.has_value();
  }
  const auto with_comma = parse_decimal(text, DecimalMark::comma);
  if (with_point && with_comma) {
    (*mark == '.' ? either_point_ : either_comma_).note(cell);
  } else if (with_point || with_comma) {
    (with_point ? needs_point_ : needs_comma_).note(cell);
  }
  return with_point || with_comma;
}

void ValueReader::survey_date(const WrittenDate& date, std::string_view cell) {
  if (date.short_year) short_year_.note(cell);
  if (date.order) return;
  const auto [first, second, last] = date.numbers;
  if (first > 12 && second <= 12) needs_day_first_.note(cell);
  if (second > 12 && first <= 12) needs_month_first_.note(cell);
  if (first <= 12 && second <= 12 && first != second) either_order_.note(cell);
  could_be_year_first_ =
      could_be_year_first_ && date.short_year && date.days(DateOrder::year_first);
  lowest_ = {std::min(lowest_[0], first), std::min(lowest_[1], last)};
  highest_ = {std::max(highest_[0], first), std::max(highest_[1], last)};
}

void ValueReader::survey_time(const WrittenTime& time, std::string_view cell) {
  (time.has_seconds ? with_seconds_ : without_seconds_).note(cell);
  if (time.half_day) {
    with_half_day_.note(cell);
  } else if (time.hours >= 1 && time.hours <= 12 && !cell.starts_with('0')) {
    needs_half_day_.note(cell);
  }
}

bool ValueReader::lacks_date_order() const {
  return !options_.date_order && either_order_ && !needs_day_first_ && !needs_month_first_;
}

void ValueReader::survey_neighbor(std::string_view cell) {
  const auto moment = parse_moment(cell);
  // With a short year it could as well be a version number.
  if (!moment || !moment->date || moment->date->order || moment->date->short_year) return;
  survey_date(*moment->date, cell);
}

void ValueReader::decide(std::vector<std::string>& warnings) {
  kind_ = kinds_.commonest();
  if (kind_ == Kind::number) decide_decimal_mark(warnings);
  if (kind_ == Kind::date || kind_ == Kind::zoned_date) decide_date_order();
  if (kind_ != Kind::number) warn_of_conventions(warnings);
}

void ValueReader::decide_decimal_mark(std::vector<std::string>& warnings) {
  mark_ = options_.decimal_mark.value_or(needs_comma_ ? DecimalMark::comma : DecimalMark::point);
  if (options_.decimal_mark) return;
  if (needs_point_ && needs_comma_) {
    fail_conflict(needs_point_, needs_comma_, "decimal marks", "--decimal point or comma");
  }
  if (needs_point_ || needs_comma_ || (!either_point_ && !either_comma_)) return;
  // If every number is like 1.250, both readings give the same order.
  if (!unmarked_ && !(either_point_ && either_comma_)) return;
  if (separator_ == ',' && !either_comma_) {
    warnings.push_back(source_.locate(
        either_point_.cell,
        fmt::format("read {} with a decimal point; if that marks thousands, use --decimal comma",
                    quote(either_point_.cell))));
    return;
  }
  const std::string_view cell = (either_comma_ ? either_comma_ : either_point_).cell;
  source_.fail(cell, fmt::format("{} is ambiguous: its mark may set off decimals or thousands. "
                                 "Name the decimal mark with --decimal point or --decimal comma",
                                 quote(cell)));
}

void ValueReader::decide_date_order() {
  order_ = options_.date_order.value_or(needs_month_first_ ? DateOrder::month_first
                                                           : DateOrder::day_first);
  if (options_.date_order) return;
  if (needs_day_first_ && needs_month_first_) {
    fail_conflict(needs_day_first_, needs_month_first_, "orders of day and month",
                  "--date-order dmy or mdy");
  }
  // Years vary less than days, so a last number that varies no less than the first is in doubt.
  const bool seen = lowest_[0] <= highest_[0];
  if (seen && could_be_year_first_ && highest_[0] - lowest_[0] <= highest_[1] - lowest_[1]) {
    source_.fail(short_year_.cell,
                 fmt::format("the date {} is ambiguous: its year may come first or last. Settle it "
                             "with --date-order dmy, mdy or ymd",
                             quote(short_year_.cell)));
  }
  if (lacks_date_order()) {
    source_.fail(either_order_.cell,
                 fmt::format("the date {} is ambiguous, and no other in the file shows whether the "
                             "day or the month comes first. Settle it with --date-order dmy or "
                             "--date-order mdy",
                             quote(either_order_.cell)));
  }
}

void ValueReader::warn_of_conventions(std::vector<std::string>& warnings) const {
  const auto warn = [&](Witness witness, std::string_view how) {
    warnings.push_back(
        source_.locate(witness.cell, fmt::format("read {} {}", quote(witness.cell), how)));
  };
  if (short_year_) warn(short_year_, "with a two-digit year, between 1969 and 2068");
  if (with_half_day_ && needs_half_day_) {
    warn(needs_half_day_, "on the 24-hour clock, although other times have AM or PM");
  }
  if (kind_ == Kind::time && with_seconds_ && without_seconds_) {
    warn(without_seconds_, "as hours and minutes, although other times have seconds");
  }
}

void ValueReader::fail_conflict(Witness one, Witness other, std::string_view what,
                                std::string_view flag) const {
  if (other.cell.data() < one.cell.data()) std::swap(one, other);
  source_.fail(other.cell, fmt::format("{} and, on line {}, {} have different {}. Correct one, or "
                                       "choose with {}",
                                       quote(other.cell), source_.line_of(one.cell),
                                       quote(one.cell), what, flag));
}

Reading ValueReader::read(const Endpoint& endpoint) const {
  std::string storage;
  const std::string_view text = plain_text(endpoint.cell, storage);
  if (text.empty()) return {.problem = "is empty"};
  if (kind_ == Kind::number) return read_number(text);
  auto moment = parse_moment(text);
  if (endpoint.date && !(moment = join(moment, *endpoint.date))) {
    return {.problem = "is not a date with a time of day"};
  }
  if (!moment || kind_of(*moment) != kind_) return mismatch(text);
  return read_moment(*moment, endpoint.date.has_value());
}

Reading ValueReader::read_number(std::string_view text) const {
  if (const auto number = parse_decimal(text, mark_)) return {*number};
  if (kind_of(text) != Kind::number) return mismatch(text);
  return {.problem = "has the other decimal mark than --decimal names"};
}

Reading ValueReader::read_moment(const Moment& moment, bool joined) const {
  std::int64_t seconds = 0;
  if (moment.date) {
    const auto days = moment.date->days(order_);
    if (!days) return {.problem = "is a date that does not exist"};
    seconds = *days * seconds_per_day;
  }
  if (!moment.time) return {{seconds}};
  const WrittenTime& time = *moment.time;
  const auto since_midnight = time.since_midnight();
  if (!since_midnight || (moment.date && !joined && *since_midnight > seconds_per_day)) {
    return {.problem = "has a time of day that does not exist"};
  }
  seconds += *since_midnight - time.offset.value_or(0);
  const Int128 whole = *Decimal{seconds}.in_units(-time.fraction_digits);
  return {{whole + time.fraction, -time.fraction_digits}};
}

Reading ValueReader::mismatch(std::string_view text) const {
  const Kind kind = kind_of(text);
  if (kind != Kind::none) {
    return {.problem =
                fmt::format("is {}, where other cells have {}", describe(kind), describe(kind_))};
  }
  if (std::ranges::count_if(text, is_digit) > max_digits) {
    return {.problem = fmt::format("has more digits than the limit of {}", max_digits)};
  }
  return {.problem = fmt::format("is not {}", describe(kind_))};
}

}  // namespace ivbdd::detail
