// Chooses a table's start, end and group columns, or says why it cannot.
#include "input/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <utility>

#include "input/bed.hpp"
#include "input/column_names.hpp"
#include "input/strings.hpp"

namespace ivbdd::detail {
namespace {

using Columns = std::vector<std::size_t>;

bool is_time(Kind kind) { return kind == Kind::time || kind == Kind::zoned_time; }

std::string name_of(const Layout& layout, std::size_t column) {
  const bool named = column < layout.names.size() && !layout.names[column].empty();
  return named ? layout.names[column] : fmt::format("column {}", column + 1);
}

class LayoutFinder {
 public:
  LayoutFinder(const Source& source, const Sample& sample, const ReadOptions& options,
               Format format, std::vector<std::string>& warnings)
      : source_(source),
        sample_(sample),
        options_(options),
        bed_(format == Format::bed),
        warnings_(warnings) {
    if (sample.header) layout_.names = sample.header->cells;
    for (std::size_t i = 0; i < sample.width(); ++i) kinds_.push_back(sample.kind_of_column(i));
  }

  Layout find() {
    name_row_names();
    const bool chosen = !options_.start_column.empty() || !options_.end_column.empty();
    if (chosen) {
      follow_options();
    } else if (!follow_names()) {
      follow_contents();
    }
    find_groups();
    if (!chosen) join_date_column();
    warn_of_days();
    find_label();
    return std::move(layout_);
  }

 private:
  template <class Predicate>
  Columns columns_where(Predicate predicate) const {
    Columns columns;
    for (std::size_t column = 0; column < kinds_.size(); ++column) {
      if (predicate(column)) columns.push_back(column);
    }
    return columns;
  }

  std::string_view name(std::size_t column) const {
    return column < layout_.names.size() ? layout_.names[column] : std::string_view();
  }

  bool is_group(std::size_t column) const { return std::ranges::count(layout_.groups, column) > 0; }

  void warn(const std::string& message) { warnings_.push_back(source_.name + ": " + message); }

  /// Lists the columns after the cause, each with its first value.
  [[noreturn]] void fail(const std::string& cause) const {
    constexpr std::size_t max_listed = 40;
    std::string list;
    for (std::size_t column = 0; column < std::min(kinds_.size(), max_listed); ++column) {
      list += fmt::format("\n  {:>2}", column + 1);
      if (sample_.header) list += fmt::format("  {}", quote(name(column)));
      if (!sample_.data.empty())
        list += fmt::format("  such as {}", quote(sample_.data[0].cell(column)));
    }
    if (kinds_.size() > max_listed) list += "\n  ...";
    source_.fail(fmt::format("{}. The columns are:{}", cause, list));
  }

  [[noreturn]] void doubt(std::string_view cause) const {
    const bool surely_a_table = sample_.fit == Fit::names_and_values || kinds_.size() < 2;
    fail(fmt::format("{}. Choose them with --start and --end, by name or number{}", cause,
                     surely_a_table ? "" : "; or use --format edges or --format bed"));
  }

  /// R writes no header cell above its row names, so that every name belongs one column further.
  void name_row_names() {
    const auto one_wider = [&](const SampleRow& row) {
      return row.filled() == layout_.names.size() + 1;
    };
    if (sample_.fit != Fit::names || sample_.data.empty() ||
        !std::ranges::all_of(sample_.data, one_wider)) {
      return;
    }
    for (const NamedPair& pair : named_pairs(layout_.names)) {
      if (sample_.count_intervals(pair.start + 1, pair.end + 1) == 0) continue;
      warn("the header is one cell short, so the first column was taken for row names");
      layout_.names.emplace(layout_.names.begin());
      layout_.unnamed_first_column = true;
      return;
    }
  }

  std::optional<std::size_t> find_column(std::string_view flag, std::string_view wanted) const {
    const Columns named = columns_named(layout_.names, wanted);
    if (named.size() > 1) {
      fail(fmt::format("{} {} names several columns: give its number", flag, quote(wanted)));
    }
    if (!named.empty()) return named[0];
    std::size_t number = 0;
    if (is_digits(wanted)) std::from_chars(wanted.data(), wanted.data() + wanted.size(), number);
    return number >= 1 && number <= kinds_.size() ? std::optional(number - 1) : std::nullopt;
  }

  /// One column, or several joined by +.
  Columns resolve(std::string_view flag, std::string_view wanted) const {
    const bool joined = wanted.find('+') != std::string_view::npos &&
                        std::ranges::count(layout_.names, wanted) == 0;
    Columns columns;
    do {
      const std::string_view part = joined ? take_until(wanted, '+') : std::exchange(wanted, {});
      const auto column = find_column(flag, part);
      if (!column) fail(fmt::format("{} {} names no column", flag, quote(part)));
      columns.push_back(*column);
    } while (!wanted.empty());
    return columns;
  }

  EndpointColumns resolve_endpoint(std::string_view flag, std::string_view wanted) const {
    const Columns columns = resolve(flag, wanted);
    if (columns.size() > 2) fail(fmt::format("{} joins at most a date and a time", flag));
    return {columns.back(), columns.size() == 2 ? std::optional(columns[0]) : std::nullopt};
  }

  /// The one other column of the same kind, among those with a fitting name if there are any.
  EndpointColumns counterpart(const EndpointColumns& given, bool (*suggests)(std::string_view)) {
    Columns others = columns_where([&](std::size_t column) {
      return column != given.value && kinds_[column] == kinds_[given.value] &&
             (!sample_.header || suggests(name(column)));
    });
    if (others.size() != 1) doubt("only one of the start and end columns is known");
    return {others[0], given.date};
  }

  void follow_options() {
    const std::string& start = options_.start_column;
    const std::string& end = options_.end_column;
    if (!start.empty()) layout_.start = resolve_endpoint("--start", start);
    if (!end.empty()) layout_.end = resolve_endpoint("--end", end);
    if (start.empty()) layout_.start = counterpart(layout_.end, suggests_start);
    if (end.empty()) layout_.end = counterpart(layout_.start, suggests_end);
  }

  /// Words where values should be, as in from = Oslo and to = Bergen.
  bool holds_words(const NamedPair& pair) const {
    bool any = false;
    for (const SampleRow& row : sample_.data) {
      if (has_digit(row.cell(pair.start)) || has_digit(row.cell(pair.end))) return false;
      any = any || !row.cell(pair.start).empty();
    }
    return any && sample_.count_intervals(pair.start, pair.end) == 0;
  }

  bool follow_names() {
    std::vector<NamedPair> pairs = named_pairs(layout_.names);
    if (pairs.empty()) return false;
    std::erase_if(pairs, [&](const NamedPair& pair) { return holds_words(pair); });
    if (pairs.empty()) doubt("the columns named like a start and an end hold no numbers or times");
    const auto prefer = [&pairs](auto better) {
      if (std::ranges::any_of(pairs, better)) std::erase_if(pairs, std::not_fn(better));
    };
    prefer([](const NamedPair& pair) { return pair.plain; });
    prefer(
        [&](const NamedPair& pair) { return sample_.count_intervals(pair.start, pair.end) > 0; });
    if (pairs.size() == 2 && is_time(kinds_[pairs[1].start])) std::swap(pairs[0], pairs[1]);
    layout_.start = {pairs[0].start};
    layout_.end = {pairs[0].end};
    if (pairs.size() == 2 && is_time(kinds_[pairs[0].start]) &&
        kinds_[pairs[1].start] == Kind::date && pairs[0].subject == pairs[1].subject) {
      layout_.start.date = pairs[1].start;
      layout_.end.date = pairs[1].end;
    } else if (pairs.size() > 1) {
      doubt("several pairs of columns could be the start and the end");
    }
    // The one that comes first in the table happens first; a row that disagrees is an error.
    if (pairs[0].reversible && pairs[0].end < pairs[0].start) std::swap(layout_.start, layout_.end);
    return true;
  }

  void follow_contents() {
    if (bed_ || (!sample_.header && starts_with_chromosomes())) {
      if (kinds_.size() < 3) doubt("BED needs a chromosome, a start and an end");
      if (sample_.header) warn("took the first row for a header");
      layout_.start = {1};
      layout_.end = {2};
      return;
    }
    if (sample_.header) doubt("no two columns are named like a start and an end");
    Columns values = columns_where([&](std::size_t i) { return kinds_[i] != Kind::none; });
    if (values.size() > 2) std::erase_if(values, [&](auto i) { return kinds_[i] == Kind::number; });
    const auto is_date_and_time = [&](std::size_t i) {
      return kinds_[values[i]] == Kind::date && is_time(kinds_[values[i + 1]]);
    };
    if (values.size() == 4 && is_date_and_time(0) && is_date_and_time(2)) {
      layout_.start = {values[1], values[0]};
      layout_.end = {values[3], values[2]};
      return;
    }
    if (values.size() == 3 && is_date_and_time(0)) values.erase(values.begin());
    // What spaces split off between two values may belong to one, as in 9:00 AM 1:00 PM.
    if (values.size() != 2 || kinds_[values[0]] != kinds_[values[1]] ||
        (sample_.separator == ' ' && values[1] != values[0] + 1)) {
      doubt("the table has no header, and its start and end columns are not evident");
    }
    layout_.start = {values[0]};
    layout_.end = {values[1]};
    warn_of_guess(values[0], values[1]);
  }

  void warn_of_guess(std::size_t start, std::size_t end) {
    const auto is_edge = [](const SampleRow& row) {
      return is_digits(row.cell(0)) && is_digits(row.cell(1));
    };
    std::string_view otherwise;
    if (start == 1 && kinds_[0] != Kind::date && options_.group_column.empty()) {
      otherwise = "; if column 1 splits the rows into groups, use --group 1";
    } else if (start == 0 && std::ranges::all_of(sample_.data, is_edge)) {
      otherwise = "; if the rows are the edges of a graph, use --format edges";
    }
    warn(fmt::format("no header: took column {} for the start and column {} for the end{}",
                     start + 1, end + 1, otherwise));
  }

  bool starts_with_chromosomes() const {
    return std::ranges::any_of(sample_.data, [](const SampleRow& row) {
      return is_chromosome(row.cell(0)) && row.kind(1) == Kind::number && row.has_interval(1, 2);
    });
  }

  /// Chromosomes never meet, whatever else splits the rows.
  void find_groups() {
    if (options_.group_column == "none" && columns_named(layout_.names, "none").empty()) return;
    layout_.groups = columns_where([&](std::size_t i) { return is_group_name(name(i)); });
    if (layout_.groups.empty() && layout_.start.value > 0 && layout_.end.value > 0 &&
        (bed_ || starts_with_chromosomes())) {
      layout_.groups = {0};
    }
    if (options_.group_column.empty()) return;
    for (const std::size_t column : resolve("--group", options_.group_column)) {
      if (!is_group(column)) layout_.groups.push_back(column);
    }
  }

  bool has_bare_times() const {
    return is_time(kinds_[layout_.start.value]) && !layout_.start.date;
  }

  void join_date_column() {
    if (!has_bare_times()) return;
    const Columns dates = columns_where([&](std::size_t column) {
      return kinds_[column] == Kind::date && (!sample_.header || is_date_name(name(column)));
    });
    if (dates.size() != 1 || is_group(dates[0])) return;
    layout_.start.date = layout_.end.date = dates[0];
  }

  void warn_of_days() {
    if (!has_bare_times()) return;
    const Columns days = columns_where([&](std::size_t column) {
      const auto has_weekday = [&](const SampleRow& row) { return is_weekday(row.cell(column)); };
      return kinds_[column] == Kind::date || is_date_name(name(column)) ||
             (!sample_.data.empty() && std::ranges::all_of(sample_.data, has_weekday));
    });
    if (days.empty() || std::ranges::any_of(days, [&](auto day) { return is_group(day); })) return;
    warn(
        fmt::format("the times were read as of one day, although {} holds days; --group {} keeps "
                    "the days apart",
                    quote(name_of(layout_, days[0])), days[0] + 1));
  }

  void find_label() {
    Columns labels = columns_where([&](std::size_t i) { return is_label_name(name(i)); });
    if (labels.empty()) {
      labels = columns_where([&](std::size_t column) {
        return kinds_[column] == Kind::none && !is_group(column) && !sample_.data.empty() &&
               !sample_.data[0].cell(column).empty();
      });
    }
    if (!labels.empty()) layout_.label = labels[0];
  }

  const Source& source_;
  const Sample& sample_;
  const ReadOptions& options_;
  bool bed_;
  std::vector<std::string>& warnings_;
  std::vector<Kind> kinds_;
  Layout layout_;
};

}  // namespace

ColumnNames Layout::column_names() const {
  const auto join = [this](const Columns& columns) {
    std::string joined;
    for (const std::size_t column : columns) {
      if (!joined.empty()) joined += '+';
      joined += name_of(*this, column);
    }
    return joined;
  };
  const auto columns_of = [](const EndpointColumns& endpoint) {
    return endpoint.date ? Columns{*endpoint.date, endpoint.value} : Columns{endpoint.value};
  };
  return {join(columns_of(start)), join(columns_of(end)), join(groups)};
}

Layout find_layout(const Source& source, const Sample& sample, const ReadOptions& options,
                   Format format, std::vector<std::string>& warnings) {
  return LayoutFinder(source, sample, options, format, warnings).find();
}

}  // namespace ivbdd::detail
