// Tells a header from an edge, by a sample of the first rows.
#include "graph_files/edge_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "graph_files/edge_rows.hpp"
#include "graph_files/edge_sample.hpp"

namespace ivbdd::detail {
namespace {

/// Whether the names differ at most in a final number or letter, like "node1" and "node17".
bool of_one_series(std::string_view a, std::string_view b) {
  const auto stem = [](std::string_view name) {
    const std::size_t length = name.find_last_not_of("0123456789") + 1;
    return name.substr(0, length == name.size() && length > 0 ? length - 1 : length);
  };
  return !a.empty() && stem(a) == stem(b);
}

/// Whether a row could be one more edge among the others: it shares a vertex with one of them, or
/// its two names continue their series. A repeated header does not count.
bool blends_in(const SampleRow& row, EdgeSample sample, const EndColumns& columns) {
  const std::string_view a = row.field(columns[0]);
  const std::string_view b = row.field(columns[1]);
  return std::any_of(sample.begin(), sample.end(), [&](const SampleRow& other) {
    return other.fields != row.fields &&
           std::any_of(columns.begin(), columns.end(), [&](std::size_t column) {
             const std::string_view name = other.field(column);
             return !name.empty() &&
                    (name == a || name == b || (of_one_series(a, b) && of_one_series(name, a)));
           });
  });
}

/// Whether some column has a word in the first row, and numbers in all rows below.
bool has_word_above_numbers(EdgeSample sample, std::size_t column) {
  const EdgeSample below = sample.subspan(1);
  return !sample.front().field(column).empty() && !is_numeral(sample.front().field(column)) &&
         !below.empty() && is_numeral(below.front().field(column)) &&
         std::all_of(below.begin(), below.end(), [&](const SampleRow& row) {
           return row.field(column).empty() || is_numeral(row.field(column));
         });
}

bool starts_with_unusual_header(EdgeSample sample, const EndColumns& columns) {
  if (blends_in(sample.front(), sample, columns)) return false;
  if (has_word_above_numbers(sample, columns[0]) && has_word_above_numbers(sample, columns[1])) {
    return true;
  }
  return has_word_above_numbers(sample, std::max(columns[0], columns[1]) + 1);
}

/// The column that --start or --end gives by its number, or by its name in the row.
std::optional<std::size_t> chosen_column(const std::string& choice, std::size_t otherwise,
                                         const SampleRow& row) {
  if (choice.empty()) return otherwise;
  if (const auto number = whole_number(choice); number && *number > 0) return *number - 1;
  for (std::size_t column = 0; column < row.fields.size(); ++column) {
    if (simplified(row.fields[column]) == simplified(choice)) return column;
  }
  return std::nullopt;
}

class LayoutFinder {
 public:
  LayoutFinder(EdgeSample sample, const GraphFileOptions& options, GraphDraft& draft)
      : sample_(sample), options_(options), draft_(draft) {}

  EdgeLayout find() && {
    const auto numbered = chosen_columns(SampleRow());
    if (!numbered) {
      take_header_with_chosen_names();
    } else {
      layout_.columns = *numbered;
      if (options_.header != false && !take_usual_header()) consider_first_row();
    }
    if (layout_.columns[0] == layout_.columns[1]) {
      draft_.fail(0, "--start and --end must give two different columns");
    }
    return std::move(layout_);
  }

 private:
  [[nodiscard]] std::optional<EndColumns> chosen_columns(const SampleRow& row) const {
    const auto first = chosen_column(options_.start_column, 0, row);
    const auto second = chosen_column(options_.end_column, 1, row);
    if (!first || !second) return std::nullopt;
    return EndColumns{*first, *second};
  }

  void take_header(const SampleRow& row) {
    layout_.header_line = row.line;
    layout_.header = row.fields;
    if (row.line != sample_.front().line) {
      draft_.warn(
          fmt::format("took line {} as the header and the lines above it as a title; "
                      "--no-header reads them all",
                      row.line));
    }
  }

  void take_header_with_chosen_names() {
    for (const SampleRow& row : possible_headers(sample_)) {
      if (const auto columns = chosen_columns(row); columns && options_.header != false) {
        layout_.columns = *columns;
        return take_header(row);
      }
    }
    std::string names;
    for (const std::string& name : sample_.front().fields) names += ' ' + excerpt(name);
    draft_.fail(sample_.front().line,
                "no header has the columns given by --start and --end; this line has" + names);
  }

  bool take_usual_header() {
    for (const SampleRow& row : possible_headers(sample_)) {
      const auto columns = columns_by_usual_names(row);
      if (!columns || (!options_.header && blends_in(row, sample_, *columns))) continue;
      if (options_.start_column.empty() && options_.end_column.empty()) layout_.columns = *columns;
      take_header(row);
      return true;
    }
    return false;
  }

  void consider_first_row() {
    if (options_.header == true) return take_header(sample_.front());
    if (!starts_with_unusual_header(sample_, layout_.columns)) return;
    take_header(sample_.front());
    draft_.warn(fmt::format("took line {} as the header; --no-header reads it as an edge",
                            layout_.header_line));
  }

  EdgeSample sample_;
  const GraphFileOptions& options_;
  GraphDraft& draft_;
  EdgeLayout layout_;
};

}  // namespace

EdgeLayout find_edge_layout(std::string_view text, const GraphFileOptions& options,
                            GraphDraft& draft) {
  const char separator = options.separator ? *options.separator : guess_edge_separator(text);
  const std::vector<SampleRow> sample = take_sample(text, separator, options);
  if (sample.empty()) draft.fail(0, "there are no edges or vertices in the file");
  EdgeLayout layout = LayoutFinder(sample, options, draft).find();
  layout.separator = separator;
  return layout;
}

}  // namespace ivbdd::detail
