// Splits a table's first rows with each separator, and judges which split makes sense of them.
#include "input/sample.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "input/bed.hpp"
#include "input/column_names.hpp"
#include "input/records.hpp"
#include "input/rows.hpp"
#include "input/strings.hpp"

namespace ivbdd::detail {
namespace {

constexpr std::size_t sample_rows = 200;
constexpr std::size_t sample_cells = 50'000;
constexpr std::size_t max_title_rows = 50;
/// Of a long run of comments, only the last few could be the header.
constexpr std::size_t kept_comments = 8;

using SampleRows = std::vector<SampleRow>;

SampleRow to_sample_row(const Record& record, char separator, bool comment) {
  SampleRow row{record.text, {}, {}, comment};
  for (const Cell& cell : record.cells) {
    std::string storage;
    row.cells.push_back(cell.content());
    if (row.cells.back().find("\u00A0") != std::string::npos) {
      row.cells.back() = plain_text(cell.text, storage);
    }
  }
  if (comment && is_gap(separator) && row.cells[0] == "#") row.cells.erase(row.cells.begin());
  for (const std::string& cell : row.cells) row.kinds.push_back(kind_of(cell));
  return row;
}

SampleRows first_rows(std::string_view text, char separator, Format format) {
  SampleRows rows;
  std::vector<Record> comments;
  std::size_t cells = 0;
  const auto add = [&](const Record& record, bool comment) {
    rows.push_back(to_sample_row(record, separator, comment));
    cells += record.cells.size();
  };
  Records records(text, separator);
  for (Record record; rows.size() < sample_rows && cells < sample_cells && records.next(record);) {
    if (format == Format::bed ? is_bed_remark(record.text) : is_comment(record)) {
      if (comments.size() == kept_comments) comments.erase(comments.begin());
      comments.push_back(record);
      continue;
    }
    for (const Record& comment : std::exchange(comments, {})) add(comment, true);
    add(record, false);
  }
  for (const Record& comment : comments) add(comment, true);
  return rows;
}

bool holds_values(const SampleRow& row) { return !row.comment && row.value_count() >= 2; }

/// Puts the rows above `first_data` among the titles, except the header.
Sample divide(const SampleRows& rows, std::optional<std::size_t> header, std::size_t first_data) {
  Sample sample;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i == header) {
      sample.header = rows[i];
    } else if (!rows[i].comment) {
      (i < first_data ? sample.titles : sample.data).push_back(rows[i]);
    }
  }
  return sample;
}

bool names_a_column(const SampleRow& row, std::string_view wanted) {
  if (wanted.empty() || is_digits(wanted)) return false;
  return !columns_named(row.cells, wanted).empty() ||
         !columns_named(row.cells, wanted.substr(0, wanted.find('+'))).empty();
}

/// What the names in rows[place] achieve, if that row is the header.
std::optional<Fit> fit_of_names(const SampleRows& rows, std::size_t place,
                                const ReadOptions& options) {
  const SampleRow& row = rows[place];
  if (row.filled() < 2) return std::nullopt;
  const bool asked_for =
      names_a_column(row, options.start_column) || names_a_column(row, options.end_column);
  const std::vector<NamedPair> pairs = named_pairs(row.cells);
  if (pairs.empty() && !asked_for) return std::nullopt;

  const std::span<const SampleRow> below = std::span(rows).subspan(place + 1);
  const auto next = std::ranges::find(below, false, &SampleRow::comment);
  const bool same_width = next == below.end() || next->cells.size() == row.cells.size();
  if (row.comment && !same_width) return std::nullopt;
  const auto bears_out = [&](const SampleRow& data) {
    if (asked_for) return holds_values(data);
    return !data.comment && std::ranges::any_of(pairs, [&](const NamedPair& pair) {
      return data.has_interval(pair.start, pair.end);
    });
  };
  if (std::ranges::any_of(below, bears_out)) return Fit::names_and_values;
  const bool row_names = next != below.end() && next->cells.size() == row.cells.size() + 1;
  if ((same_width || row_names) && row.value_count() < 2) return Fit::names;
  return std::nullopt;
}

/// The header is the last row that names a start and an end before the values begin.
std::optional<Sample> divide_by_names(const SampleRows& rows, const ReadOptions& options) {
  std::optional<std::size_t> header;
  Fit fit = Fit::names;
  for (std::size_t i = 0; i < std::min(rows.size(), max_title_rows); ++i) {
    if (header && holds_values(rows[i]) && fit == Fit::names_and_values) break;
    if (header && rows[i].cells == rows[*header].cells) continue;
    if (const auto found = fit_of_names(rows, i, options); found >= fit) {
      header = i;
      fit = *found;
    }
  }
  if (!header) return std::nullopt;
  Sample sample = divide(rows, header, *header);
  sample.fit = fit;
  return sample;
}

/// Data begins at the first row with a value, good or mistyped, where later rows have theirs.
std::size_t find_first_data(const SampleRows& rows) {
  Sample body;
  std::ranges::copy_if(rows, std::back_inserter(body.data), holds_values);
  std::vector<Kind> kinds(body.width());
  for (std::size_t i = 0; i < kinds.size(); ++i) kinds[i] = body.kind_of_column(i);
  const auto is_data = [&](const SampleRow& row) {
    for (std::size_t i = 0; i < std::min(kinds.size(), row.cells.size()) && !row.comment; ++i) {
      const bool mistyped = row.kinds[i] == Kind::none && is_digit(row.cells[i].c_str()[0]);
      if (kinds[i] != Kind::none && (row.kinds[i] == kinds[i] || mistyped)) return true;
    }
    return holds_values(row);
  };
  return static_cast<std::size_t>(std::ranges::find_if(rows, is_data) - rows.begin());
}

/// As "5 2" when a comma splits "1,5 2,5".
bool has_torn_numbers(const SampleRow& row) {
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const std::string& cell = row.cells[i];
    if (row.kinds[i] == Kind::none && cell.find(' ') != std::string::npos &&
        cell.find_first_not_of("0123456789 -") == std::string::npos) {
      return true;
    }
  }
  return false;
}

Sample divide_by_values(const SampleRows& rows, std::optional<bool> has_header) {
  const auto top =
      static_cast<std::size_t>(std::ranges::find(rows, false, &SampleRow::comment) - rows.begin());
  std::size_t first_data = has_header == false ? top : find_first_data(rows);
  if (first_data == rows.size()) first_data = has_header == false ? top : top + 1;
  if (has_header == true) first_data = std::max(first_data, top + 1);
  std::optional<std::size_t> header;
  for (std::size_t i = top; i < std::min(first_data, rows.size()); ++i) {
    const std::size_t below = first_data < rows.size() ? rows[first_data].filled() : 0;
    if (!rows[i].comment &&
        (has_header == true || rows[i].filled() >= std::max<std::size_t>(below, 2))) {
      header = i;
    }
  }
  Sample sample = divide(rows, header, header ? *header : first_data);
  const auto good = static_cast<std::size_t>(std::ranges::count_if(sample.data, holds_values));
  if (good > 0 && 2 * good >= sample.data.size() &&
      !std::ranges::all_of(sample.data, has_torn_numbers)) {
    sample.fit = Fit::values;
  } else if (sample.width() >= 2) {
    sample.fit = Fit::columns;
  }
  return sample;
}

std::size_t count_regular_rows(const Sample& sample) {
  const std::size_t width = sample.header ? sample.header->filled() : sample.width();
  return static_cast<std::size_t>(std::ranges::count_if(sample.data, [&](const SampleRow& row) {
    return holds_values(row) && row.filled() == width;
  }));
}

}  // namespace

std::string_view SampleRow::cell(std::size_t column) const {
  return column < cells.size() ? cells[column] : std::string_view();
}

Kind SampleRow::kind(std::size_t column) const {
  return column < kinds.size() ? kinds[column] : Kind::none;
}

std::size_t SampleRow::filled() const {
  const auto last =
      std::find_if_not(cells.rbegin(), cells.rend(), std::mem_fn(&std::string::empty));
  return static_cast<std::size_t>(cells.rend() - last);
}

std::size_t SampleRow::value_count() const {
  return kinds.size() - static_cast<std::size_t>(std::ranges::count(kinds, Kind::none));
}

bool SampleRow::has_interval(std::size_t start, std::size_t end) const {
  return kind(start) != Kind::none && kind(start) == kind(end);
}

std::size_t Sample::width() const {
  std::size_t width = header ? header->filled() : 0;
  for (const SampleRow& row : data) width = std::max(width, row.filled());
  return width;
}

Kind Sample::kind_of_column(std::size_t column) const {
  KindCounts counts;
  for (const SampleRow& row : data) {
    if (!row.cell(column).empty()) counts.add(row.kind(column));
  }
  return counts.commonest();
}

std::size_t Sample::count_intervals(std::size_t start, std::size_t end) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      data, [&](const SampleRow& row) { return row.has_interval(start, end); }));
}

std::vector<std::size_t> columns_named(std::span<const std::string> names, std::string_view name) {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> loose;
  const std::string squashed = squash(name);
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (!names[column].empty() && names[column] == trim(name)) exact.push_back(column);
    if (!squashed.empty() && squash(names[column]) == squashed) loose.push_back(column);
  }
  return exact.empty() ? loose : exact;
}

Sample take_sample(const Source& source, const ReadOptions& options, Format format) {
  std::string_view text = source.text;
  // Of two that fit equally well, the earlier is the less likely to occur within a cell.
  std::vector<char> separators{'\t', ';', '|', ',', wide_gap, ' '};
  if (text.starts_with("sep=") && text.size() > 5 && is_line_end(text[5])) {
    separators = {text[4]};
    text.remove_prefix(5);
  }
  if (options.separator) separators = {*options.separator};

  std::optional<Sample> best;
  for (const char separator : separators) {
    const SampleRows rows = first_rows(text, separator, format);
    auto named = options.header == false ? std::nullopt : divide_by_names(rows, options);
    Sample sample = named ? std::move(*named) : divide_by_values(rows, options.header);
    sample.separator = separator;
    if (!best || sample.fit > best->fit ||
        (sample.fit == best->fit && best->separator == wide_gap &&
         count_regular_rows(sample) > count_regular_rows(*best))) {
      best = std::move(sample);
    }
    if (best->fit == Fit::names_and_values && !is_gap(separator)) break;
  }
  return std::move(*best);
}

}  // namespace ivbdd::detail
