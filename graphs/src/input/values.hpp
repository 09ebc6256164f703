// What the cells of a table's start and end columns mean, decided from all of them together.
#pragma once

#include <ivbdd/input.hpp>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/decimal.hpp"
#include "input/moment.hpp"
#include "input/source.hpp"

namespace ivbdd::detail {

/// Values of different kinds cannot be compared. A date may have a time of day, and a zoned value
/// has a UTC offset.
enum class Kind { none, number, time, zoned_time, date, zoned_date };

[[nodiscard]] Kind kind_of(std::string_view cell);
/// "a number", "a time of day", ...
[[nodiscard]] std::string_view describe(Kind kind);

class KindCounts {
 public:
  void add(Kind kind) { ++counts_[static_cast<std::size_t>(kind)]; }
  /// Kind::none only if that outnumbers every other.
  [[nodiscard]] Kind commonest() const;

 private:
  std::array<std::size_t, 6> counts_{};
};

/// Replaces no-break spaces, the minus sign and full-width digits with ASCII, using `storage`.
[[nodiscard]] std::string_view plain_text(std::string_view cell, std::string& storage);

/// One end of an interval: a cell, and for a time of day perhaps another that gives its date.
struct Endpoint {
  std::string_view cell;
  std::optional<std::string_view> date{};
};

/// A number, or seconds; else why the cell has no value, as in "is empty".
struct Reading {
  Decimal value{};
  std::string problem{};
};

/// Call survey() on every endpoint, then decide(), then read().
class ValueReader {
 public:
  ValueReader(const Source& source, const ReadOptions& options, char separator)
      : source_(source), options_(options), separator_(separator) {}

  void survey(const Endpoint& endpoint);
  /// Whether survey_neighbor() could still tell day from month.
  [[nodiscard]] bool lacks_date_order() const;
  /// Takes a date in another column as evidence for the order of day and month.
  void survey_neighbor(std::string_view cell);
  /// Throws InputError if the file can be read in two ways.
  void decide(std::vector<std::string>& warnings);

  /// The commonest kind, which every endpoint must have.
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] Reading read(const Endpoint& endpoint) const;

 private:
  /// The first cell that shows something, as a view into the source.
  struct Witness {
    std::string_view cell;

    void note(std::string_view candidate) { cell = cell.empty() ? candidate : cell; }
    explicit operator bool() const { return !cell.empty(); }
  };

  bool survey_number(std::string_view text, std::string_view cell);
  void survey_date(const WrittenDate& date, std::string_view cell);
  void survey_time(const WrittenTime& time, std::string_view cell);
  void decide_decimal_mark(std::vector<std::string>& warnings);
  void decide_date_order();
  void warn_of_conventions(std::vector<std::string>& warnings) const;
  [[noreturn]] void fail_conflict(Witness one, Witness other, std::string_view what,
                                  std::string_view flag) const;
  [[nodiscard]] Reading read_number(std::string_view text) const;
  [[nodiscard]] Reading read_moment(const Moment& moment, bool joined) const;
  [[nodiscard]] Reading mismatch(std::string_view text) const;

  const Source& source_;
  const ReadOptions& options_;
  char separator_;

  KindCounts kinds_;
  Kind kind_ = Kind::none;

  Witness needs_point_, needs_comma_, unmarked_, either_point_, either_comma_;
  DecimalMark mark_ = DecimalMark::point;

  Witness needs_day_first_, needs_month_first_, either_order_, short_year_;
  /// Whether every unordered date could begin with its year, and the ranges of the outer numbers.
  bool could_be_year_first_ = true;
  std::array<int, 2> lowest_{99, 99};
  std::array<int, 2> highest_{0, 0};
  DateOrder order_ = DateOrder::day_first;

  Witness with_half_day_, needs_half_day_, with_seconds_, without_seconds_;
};

}  // namespace ivbdd::detail
