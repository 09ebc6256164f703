// Reads an edge list: a line has the names of an edge's ends, or the name of a single vertex.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "graph_files/edge_layout.hpp"
#include "graph_files/edge_rows.hpp"
#include "graph_files/graph_draft.hpp"
#include "graph_files/name_checks.hpp"
#include "graph_files/name_table.hpp"
#include "input/source.hpp"

namespace ivbdd::detail {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// Each of these would pass for an edge list, of another graph.
void refuse_other_formats(std::string_view text, const GraphDraft& draft) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> openings{
      {{"%%MatrixMarket", "Matrix Market"},
       {"*Vertices", "Pajek"},
       {"*vertices", "Pajek"},
       {"graph [", "GML"},
       {"graph {", "DOT"},
       {"digraph ", "DOT"},
       {"<?xml", "XML"}}};
  for (const auto& [opening, format] : openings) {
    if (!text.starts_with(opening)) continue;
    draft.fail(
        1, fmt::format("this is {}; export the graph as an edge list, DIMACS or graph6", format));
  }
}

class EdgeListReader {
 public:
  EdgeListReader(std::string_view text, const GraphFileOptions& options)
      : options_(options),
        draft_(options),
        layout_(find_edge_layout(text, options, draft_)),
        rows_(text, layout_.separator, options),
        columns_are_chosen_(!options.start_column.empty() || !options.end_column.empty()) {}

  GraphFile read() && {
    while (rows_.next()) {
      if (rows_.line_number() <= layout_.header_line || repeats_header()) continue;
      if (const auto fault = fault_of_row()) {
        draft_.reject(rows_.line_number(), fmt::format("{}: {}", *fault, quote(rows_.line())));
      } else {
        add_row();
      }
    }
    doubt_columns();
    doubt_header();
    doubt_comments();
    doubt_names(names_, draft_);
    return std::move(draft_).finish(std::move(names_).release());
  }

 private:
  [[nodiscard]] EdgeField end(std::size_t which) const {
    const std::size_t column = layout_.columns[which];
    return column < rows_.fields().size() ? rows_.fields()[column] : EdgeField();
  }

  /// As where files were joined. A header of counts, such as "5 4", comes again only as an edge.
  [[nodiscard]] bool repeats_header() const {
    if (layout_.header.empty() || is_digits(layout_.header.front())) return false;
    return std::equal(rows_.fields().begin(), rows_.fields().end(), layout_.header.begin(),
                      layout_.header.end(),
                      [](const EdgeField& a, const std::string& b) { return a.text == b; });
  }

  [[nodiscard]] std::optional<std::string_view> fault_of_row() const {
    if (const auto fault = fault_of_name(end(0))) return fault;
    if (end(1).text.empty()) return fault_of_single_name();
    if (const auto fault = fault_of_name(end(1))) return fault;
    return fault_of_other_fields();
  }

  [[nodiscard]] std::optional<std::string_view> fault_of_single_name() const {
    if (rows_.fields().size() > std::max(layout_.columns[0], layout_.columns[1]) + 1) {
      return "the second name is missing";
    }
    const EdgeField name = end(0);
    const bool may_be_two = name.text.find_first_of(names_have_spaces_ ? ",;" : ",; ") != npos;
    if (!may_be_two || name.quoted) return std::nullopt;
    if (layout_.separator != blank_separator && rows_.line().find(layout_.separator) != npos) {
      return std::nullopt;
    }
    return "the other lines' separator is missing; quote a single name, or use --separator";
  }

  [[nodiscard]] std::optional<std::string_view> fault_of_other_fields() const {
    const std::vector<EdgeField>& fields = rows_.fields();
    if (columns_are_chosen_ || fields.size() == 2) return std::nullopt;
    if (layout_.header_line != 0) {
      if (fields.size() <= layout_.header.size()) return std::nullopt;
      return "more fields than in the header; quote names that hold the separator, or number the "
             "columns as in --start 1 --end 2";
    }
    const auto is_weight = [](const EdgeField& field) { return is_numeral(field.text); };
    if (layout_.separator != blank_separator ||
        std::all_of(fields.begin() + 2, fields.end(), is_weight)) {
      return std::nullopt;
    }
    return "expected two names and perhaps a weight; quote names that hold blanks, or number the "
           "columns as in --start 1 --end 2";
  }

  void add_row() {
    const std::size_t line = rows_.line_number();
    const std::uint32_t first = number_of(end(0).text);
    if (first_line_ == 0) {
      first_line_ = line;
      first_row_ = {std::string(end(0).text), std::string(end(1).text)};
    }
    if (end(1).text.empty()) return;
    draft_.add_edge(first, number_of(end(1).text), line);
    ++edge_rows_;
    const std::size_t width = rows_.fields().size();
    least_width_ = std::min(least_width_, width);
    if (width > greatest_width_) {
      greatest_width_ = width;
      widest_line_ = line;
    }
  }

  std::uint32_t number_of(std::string_view name) {
    const std::size_t known = names_.names().size();
    const std::uint32_t number = names_.number_of(name);
    if (number == known) {
      draft_.check_vertex_count(known + 1, rows_.line_number());
      names_have_spaces_ = names_have_spaces_ || name.find(' ') != npos;
    }
    return number;
  }

  void doubt_columns() {
    if (edge_rows_ == 0 && !names_.names().empty()) {
      draft_.warn("no line has two names, so the graph has no edges; --separator may help");
    }
    if (columns_are_chosen_ || layout_.header_line != 0 || greatest_width_ <= 2) return;
    if (greatest_width_ > 3 && least_width_ != greatest_width_) {
      draft_.fail(
          widest_line_,
          fmt::format("this line has {} fields and another has {}, as in an adjacency "
                      "list; give each edge a line, or --start 1 --end 2 to ignore the rest",
                      greatest_width_, least_width_));
    }
    draft_.warn(
        fmt::format("read only the first two of the {} fields on lines such as {}; "
                    "--start and --end choose the columns",
                    greatest_width_, widest_line_));
  }

  void doubt_header() {
    if (options_.header == false) return;
    if (layout_.header_line != 0) return doubt_dropped_header();
    const bool counts = first_row_may_be_counts();
    if (!counts && !first_row_may_be_titles()) return;
    draft_.warn(
        fmt::format("read line {} as part of the graph, but it may {}; --header drops it and "
                    "--no-header keeps it",
                    first_line_, counts ? "give the graph's size" : "be a header"));
  }

  void doubt_dropped_header() {
    const auto declared = whole_number(layout_.header.front());
    if (declared && *declared > names_.names().size()) {
      draft_.warn(
          fmt::format("line {} may declare {} vertices, but {} are named; an isolated "
                      "vertex needs a line of its own",
                      layout_.header_line, *declared, names_.names().size()));
    }
    const auto is_vertex = [&](const std::string& name) { return names_.contains(name); };
    if (!options_.header && std::any_of(layout_.header.begin(), layout_.header.end(), is_vertex)) {
      draft_.warn(
          fmt::format("took line {} as the header, although it names a vertex; "
                      "--no-header reads it as an edge",
                      layout_.header_line));
    }
  }

  /// "VERTICES EDGES", or "VERTICES" alone.
  [[nodiscard]] bool first_row_may_be_counts() const {
    const auto vertices = whole_number(first_row_[0]);
    const bool single = first_row_[1].empty();
    if (!vertices || edge_rows_ < 2) return false;
    if (!single && whole_number(first_row_[1]) != edge_rows_ - 1) return false;
    return std::all_of(names_.names().begin(), names_.names().end(), [&](const std::string& name) {
      const auto number = whole_number(name);
      return name == first_row_[1] || (number && *number <= *vertices);
    });
  }

  /// One or two words that occur in no other edge.
  [[nodiscard]] bool first_row_may_be_titles() const {
    const std::vector<VertexPair>& edges = draft_.edges();
    const std::uint32_t words = first_row_[1].empty() ? 1 : 2;
    const auto touches_them = [&](VertexPair edge) {
      return std::min(edge.first, edge.second) < words;
    };
    return edges.size() >= words && first_row_[0] != first_row_[1] && !is_numeral(first_row_[0]) &&
           !is_numeral(first_row_[1]) &&
           std::none_of(edges.begin() + (words - 1), edges.end(), touches_them);
  }

  void doubt_comments() {
    const auto is_marked = [](const std::string& name) {
      return name.front() == '#' || name.front() == '%';
    };
    const bool names_are_marked =
        std::any_of(names_.names().begin(), names_.names().end(), is_marked);
    const std::size_t line =
        names_are_marked ? rows_.first_tight_comment() : rows_.first_row_like_comment();
    if (line == 0) return;
    draft_.warn(
        fmt::format("took line {} as a comment; quote a name that starts with # or %", line));
  }

  const GraphFileOptions& options_;
  GraphDraft draft_;
  EdgeLayout layout_;
  EdgeRows rows_;
  NameTable names_;
  bool columns_are_chosen_;
  bool names_have_spaces_ = false;
  std::size_t first_line_ = 0;
  std::array<std::string, 2> first_row_;
  std::size_t edge_rows_ = 0;
  std::size_t least_width_ = npos;
  std::size_t greatest_width_ = 0;
  std::size_t widest_line_ = 0;
};

}  // namespace

GraphFile read_edge_list(std::string_view text, const GraphFileOptions& options) {
  refuse_other_formats(text, GraphDraft(options));
  return EdgeListReader(text, options).read();
}

}  // namespace ivbdd::detail
