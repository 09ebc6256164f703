// Reads files that list a graph's edges: DIMACS .col, edge lists and graph6.
#pragma once

#include <ivbdd/intervals.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ivbdd::detail {

enum class GraphFormat { dimacs, edge_list, graph6 };

struct GraphLimits {
  /// In bytes. Not for graph6, where a line is a whole graph.
  std::size_t line_length = std::size_t{1} << 20;
  std::size_t vertices = 100'000'000;
  /// Repeats included.
  std::size_t edges = 250'000'000;
  /// How many more vertices a DIMACS header may declare than its edge lines could mention.
  std::size_t unbacked_vertices = 2'000'000;
};

struct GraphFileOptions {
  /// The file's name, for messages.
  std::string file;
  /// Drop malformed lines of DIMACS files and edge lists instead of refusing the file.
  bool skip_invalid = false;
  /// For edge lists, as in ReadOptions. The two columns hold the ends of an edge.
  std::optional<char> separator{};
  std::optional<bool> header{};
  std::string start_column{};
  std::string end_column{};
  GraphLimits limits{};
};

struct GraphFile {
  /// row_of_label indexes vertex_names.
  LabeledGraph labeled;
  /// As the file spells them: 1..N for DIMACS, 0..N-1 for graph6, and for an edge list in the
  /// order of their first appearance.
  std::vector<std::string> vertex_names;
  /// Without the file's name.
  std::vector<std::string> warnings;
  std::size_t skipped_lines = 0;
};

/// Judges by the first lines. Two columns of numbers may as well be intervals, so an edge list is
/// told only by a header such as "source,target", by NetworkX's "{}", or by pairs of words.
[[nodiscard]] std::optional<GraphFormat> detect_graph_format(std::string_view text);

/// Each reader takes UTF-8 text with any line ends. It throws InputError for a malformed file,
/// and for a graph that is no interval graph, with a witness in the file's vertex names.
[[nodiscard]] GraphFile read_dimacs(std::string_view text, const GraphFileOptions& options);
[[nodiscard]] GraphFile read_edge_list(std::string_view text, const GraphFileOptions& options);
[[nodiscard]] GraphFile read_graph6(std::string_view text, const GraphFileOptions& options);

}  // namespace ivbdd::detail
