// Tells a header from an edge, by a sample of the first rows.
#include "graph_files/edge_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "graph_files/edge_rows.hpp"
#include "graph_files/edge_sample.hpp"
#include "input/source.hpp"

namespace ivbdd::detail {
namespace {

/// Whether the names differ only in a final number, like "node1" and "node17", or a final letter.
bool of_one_series(std::string_view a, std::string_view b) {
  if (a.empty() || b.empty() || is_digit(a.back()) != is_digit(b.back())) return false;
  const auto stem = [](std::string_view name) {
    return name.substr(0, std::min(name.find_last_not_of("0123456789") + 1, name.size() - 1));
  };
  return stem(a) == stem(b);
}

/// Whether some other row names a vertex that passes the test. A repeated header does not count.
template <typename Test>
bool any_other_name(const SampledRow& row, EdgeSample sample, const EndColumns& columns,
                    Test test) {
  return std::any_of(sample.begin(), sample.end(), [&](const SampledRow& other) {
    return other.fields != row.fields &&
           (test(other.field(columns[0])) || test(other.field(columns[1])));
  });
}

bool shares_a_vertex(const SampledRow& row, EdgeSample sample, const EndColumns& columns) {
  return any_other_name(row, sample, columns, [&](std::string_view name) {
    return !name.empty() && (name == row.field(columns[0]) || name == row.field(columns[1]));
  });
}

/// Whether a row could well be one more edge among the others.
bool blends_in(const SampledRow& row, EdgeSample sample, const EndColumns& columns) {
  const auto continues_series = [&](std::string_view name) {
    return of_one_series(name, row.field(columns[0])) && of_one_series(name, row.field(columns[1]));
  };
  return shares_a_vertex(row, sample, columns) ||
         any_other_name(row, sample, columns, continues_series);
}

/// Whether some column has a word in the first row, and numbers in all rows below.
bool has_word_above_numbers(EdgeSample sample, std::size_t column) {
  const EdgeSample below = sample.subspan(1);
  return !sample.front().field(column).empty() && !is_numeral(sample.front().field(column)) &&
         !below.empty() && is_numeral(below.front().field(column)) &&
         std::all_of(below.begin(), below.end(), [&](const SampledRow& row) {
           return row.field(column).empty() || is_numeral(row.field(column));
         });
}

bool starts_with_unusual_header(EdgeSample sample, const EndColumns& columns) {
  if (blends_in(sample.front(), sample, columns)) return false;
  const bool is_single = sample.front().field(columns[1]).empty();
  if (has_word_above_numbers(sample, columns[0]) &&
      (is_single || has_word_above_numbers(sample, columns[1]))) {
    return true;
  }
  return has_word_above_numbers(sample, std::max(columns[0], columns[1]) + 1);
}

/// The column that --start or --end gives by its number, or by its name in the row.
std::optional<std::size_t> chosen_column(const std::string& choice, std::size_t otherwise,
                                         const SampledRow& row) {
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
    const auto numbered = chosen_columns(SampledRow());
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
  [[nodiscard]] std::optional<EndColumns> chosen_columns(const SampledRow& row) const {
    const auto first = chosen_column(options_.start_column, 0, row);
    const auto second = chosen_column(options_.end_column, 1, row);
    if (!first || !second) return std::nullopt;
    return EndColumns{*first, *second};
  }

  void take_header(const SampledRow& row) {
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
    for (const SampledRow& row : possible_headers(sample_)) {
      if (const auto columns = chosen_columns(row); columns && options_.header != false) {
        layout_.columns = *columns;
        return take_header(row);
      }
    }
    std::string names;
    for (const std::string& name : sample_.front().fields) names += ' ' + quote(name);
    draft_.fail(sample_.front().line,
                "no header has the columns given by --start and --end; this line has" + names);
  }

  bool take_usual_header() {
    for (const SampledRow& row : possible_headers(sample_)) {
      const auto columns = columns_by_usual_names(row);
      if (!columns && shares_a_vertex(row, sample_, layout_.columns)) break;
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
    draft_.warn(fmt::format("took line {} as the header; --no-header reads it as data",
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
  const std::vector<SampledRow> sample = sample_edge_rows(text, separator, options);
  if (sample.empty()) draft.fail(0, "there are no edges or vertices in the file");
  EdgeLayout layout = LayoutFinder(sample, options, draft).find();
  layout.separator = separator;
  return layout;
}

}  // namespace ivbdd::detail
