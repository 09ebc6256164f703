// Reads graph6: the vertex count, then the matrix's upper triangle by columns, six bits a
// character.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "graph_files/detection.hpp"
#include "graph_files/graph_draft.hpp"
#include "graph_files/scanning.hpp"
#include "input/source.hpp"

namespace ivbdd::detail {
namespace {

constexpr std::string_view graph6_header = ">>graph6<<";
constexpr unsigned bits_per_character = 6;

bool is_code(char c) { return c >= '?' && c <= '~'; }
unsigned bits_of(char code) { return static_cast<unsigned>(code - '?'); }

/// The graph on the scanner's line. Empty for a line without one.
std::string_view graph_on(const LineScanner& lines) {
  std::string_view line = without_outer_blanks(lines.line());
  if (line.starts_with(graph6_header)) line.remove_prefix(graph6_header.size());
  return line.starts_with('#') ? std::string_view() : without_outer_blanks(line);
}

/// The name of graph6's sibling format that the line is in, if any.
std::optional<std::string_view> sibling_format(std::string_view line) {
  const bool coded = line.size() > 1 && std::all_of(line.begin() + 1, line.end(), is_code);
  if (line.starts_with(">>sparse6<<") || (coded && line.front() == ':')) return "sparse6";
  if (line.starts_with(">>digraph6<<") || (coded && line.front() == '&')) return "digraph6";
  return std::nullopt;
}

/// Removes the vertex count: one character, or three after "~", or six after "~~".
std::optional<std::uint64_t> take_vertex_count(std::string_view& codes) {
  const std::size_t marks = codes.starts_with("~~") ? 2 : codes.starts_with('~') ? 1 : 0;
  const std::size_t digits = marks == 0 ? 1 : 3 * marks;
  if (codes.size() < marks + digits) return std::nullopt;
  std::uint64_t count = 0;
  for (const char code : codes.substr(marks, digits)) {
    count = count << bits_per_character | bits_of(code);
  }
  codes.remove_prefix(marks + digits);
  return count;
}

/// Why the line is no graph in graph6, if it is none.
std::optional<std::string> fault_of(std::string_view line) {
  if (const auto format = sibling_format(line)) {
    return fmt::format("this is {}, not graph6; nauty's {} converts it", *format,
                       *format == "sparse6" ? "\"copyg -g\"" : "\"underlyingg\"");
  }
  if (const auto bad = std::find_if_not(line.begin(), line.end(), is_code); bad != line.end()) {
    return fmt::format("graph6 has only the characters ? to ~, found {} at character {}",
                       quote({bad, line.end()}), bad - line.begin() + 1);
  }
  const auto vertices = take_vertex_count(line);
  if (!vertices) return "the line ends within the number of vertices";
  if (*vertices > IntervalGraph::max_vertices) {
    return fmt::format("{} vertices are declared, far more than the line describes", *vertices);
  }
  const std::uint64_t pairs = *vertices * (*vertices - 1) / 2;
  const std::uint64_t characters = (pairs + bits_per_character - 1) / bits_per_character;
  if (line.size() != characters) {
    return fmt::format("{} vertices take {} characters after their number, found {}", *vertices,
                       characters, line.size());
  }
  const std::uint64_t padding = characters * bits_per_character - pairs;
  if (padding > 0 && bits_of(line.back()) % (1U << padding) != 0) {
    return "the unused bits of the last character are not zero";
  }
  return std::nullopt;
}

void add_edges(std::string_view matrix, std::size_t line, GraphDraft& draft) {
  std::uint64_t edges = 0;
  for (const char code : matrix) edges += static_cast<unsigned>(std::popcount(bits_of(code)));
  draft.check_edge_count(edges, line);

  std::uint32_t column = 1;
  std::uint64_t column_start = 0;
  for (std::uint64_t index = 0; index < matrix.size(); ++index) {
    for (unsigned bits = bits_of(matrix[index]); bits != 0; bits -= std::bit_floor(bits)) {
      const std::uint64_t pair = (index + 1) * bits_per_character - std::bit_width(bits);
      while (pair >= column_start + column) column_start += column++;
      draft.add_edge(static_cast<std::uint32_t>(pair - column_start), column, line);
    }
  }
}

}  // namespace

bool looks_like_graph6(std::string_view text) {
  // A short word may be valid by chance, so a second line must be valid too.
  std::size_t graphs = 0;
  for (LineScanner lines(text); graphs < 2 && lines.next();) {
    if (without_outer_blanks(lines.line()).starts_with(graph6_header)) return true;
    const std::string_view graph = graph_on(lines);
    if (graph.empty()) continue;
    if (!sibling_format(graph) && fault_of(graph)) return false;
    ++graphs;
  }
  return graphs > 0;
}

GraphFile read_graph6(std::string_view text, const GraphFileOptions& options) {
  GraphDraft draft(options);
  std::string_view graph;
  std::size_t graph_line = 0;
  for (LineScanner lines(text); lines.next();) {
    const std::string_view line = graph_on(lines);
    if (line.empty()) continue;
    if (const auto fault = fault_of(line)) draft.fail(lines.number(), *fault);
    if (graph_line != 0) {
      draft.fail(lines.number(),
                 fmt::format("a second graph follows that of line {0}; give one at a time, as in "
                             "\"sed -n {0}p FILE | ivbdd info -\"",
                             graph_line));
    }
    graph = line;
    graph_line = lines.number();
  }
  if (graph_line == 0) draft.fail(0, "there is no graph in the file");
  const std::uint64_t vertices = *take_vertex_count(graph);
  draft.check_vertex_count(vertices, graph_line);
  add_edges(graph, graph_line, draft);
  return std::move(draft).finish(numbered_names(vertices, 0));
}

}  // namespace ivbdd::detail
