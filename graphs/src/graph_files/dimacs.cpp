// Reads the DIMACS format for graphs: "p edge VERTICES EDGES", then "e U V" for each edge.
#include <fmt/core.h>

#include <algorithm>

#include "graph_files/detection.hpp"
#include "graph_files/graph_draft.hpp"
#include "graph_files/scanning.hpp"
#include "input/source.hpp"

namespace ivbdd::detail {
namespace {

enum class LineKind { comment, problem, edge, annotation, unknown };

/// Removes the line's first word, which gives its kind.
LineKind take_kind(std::string_view& line) {
  const std::string_view word = take_word(line);
  if (word.empty() || std::string_view("cC#%").find(word.front()) != std::string_view::npos) {
    return LineKind::comment;
  }
  if (word == "e" || word == "E") return LineKind::edge;
  if (word == "p" || word == "P") return LineKind::problem;
  // Vertex weights, coordinates and a generator's parameters.
  if (is_one_of(word, "n d v x")) return LineKind::annotation;
  return LineKind::unknown;
}

bool names_a_graph(std::string_view problem) {
  return is_one_of(simplified(problem), "edge edges col clq");
}

class DimacsReader {
 public:
  DimacsReader(std::string_view text, const GraphFileOptions& options)
      : options_(options), lines_(text), draft_(options) {}

  GraphFile read() && {
    while (lines_.next()) {
      check_line_length(lines_, options_);
      std::string_view line = without_outer_blanks(lines_.line());
      const LineKind kind = take_kind(line);
      if (kind == LineKind::problem) read_problem(line);
      if (kind == LineKind::edge) read_edge(line);
      if (kind == LineKind::unknown) reject("expected an edge \"e U V\" or a comment \"c ...\"");
    }
    if (problem_line_ == 0) draft_.fail(0, "there is no line \"p edge VERTICES EDGES\"");
    check_declared_counts();
    return std::move(draft_).finish(numbered_names(vertices_, 1));
  }

 private:
  [[nodiscard]] std::string with_line(std::string_view cause) const {
    return fmt::format("{}, found {}", cause, quote(lines_.line()));
  }
  void reject(std::string_view cause) { draft_.reject(lines_.number(), with_line(cause)); }

  void read_problem(std::string_view words) {
    if (problem_line_ != 0) {
      draft_.fail(lines_.number(),
                  fmt::format("a second graph starts here, after that of line {}; give each graph "
                              "a file of its own",
                              problem_line_));
    }
    problem_line_ = lines_.number();
    const bool is_graph = names_a_graph(take_word(words));
    const auto vertices = whole_number(take_word(words));
    const auto edges = whole_number(take_word(words));
    if (!is_graph || !vertices || !edges) {
      draft_.fail(problem_line_, with_line("expected \"p edge VERTICES EDGES\""));
    }
    draft_.check_vertex_count(*vertices, problem_line_);
    vertices_ = *vertices;
    declared_edges_ = *edges;
  }

  void read_edge(std::string_view words) {
    if (problem_line_ == 0) {
      draft_.fail(lines_.number(), "an edge comes before the line \"p edge VERTICES EDGES\"");
    }
    ++edge_lines_;
    const auto a = whole_number(take_word(words));
    const auto b = whole_number(take_word(words));
    std::string_view after_weight = words;
    if (is_numeral(take_word(after_weight))) words = after_weight;
    if (!a || !b || take_kind(words) != LineKind::comment) {
      reject("expected \"e U V\" with two vertex numbers");
    } else if (std::min(*a, *b) < 1 || std::max(*a, *b) > vertices_) {
      reject(fmt::format("line {} declares the vertices 1 to {}", problem_line_, vertices_));
    } else {
      draft_.add_edge(static_cast<std::uint32_t>(*a - 1), static_cast<std::uint32_t>(*b - 1),
                      lines_.number());
    }
  }

  // Up to here, nothing has been allocated on the word of the problem line.
  void check_declared_counts() {
    if (vertices_ > 2 * edge_lines_ + options_.limits.unbacked_vertices) {
      draft_.fail(
          problem_line_,
          fmt::format("{} vertices are declared, but with {} edge lines the limit is {}", vertices_,
                      edge_lines_, 2 * edge_lines_ + options_.limits.unbacked_vertices));
    }
    const bool both_directions = edge_lines_ % 2 == 0 && edge_lines_ / 2 == declared_edges_;
    if (edge_lines_ != declared_edges_ && !both_directions) {
      draft_.warn(fmt::format("line {} declares {} edges, but the file lists {}{}", problem_line_,
                              declared_edges_, edge_lines_,
                              edge_lines_ < declared_edges_ ? "; it may be cut short" : ""));
    }
  }

  const GraphFileOptions& options_;
  LineScanner lines_;
  GraphDraft draft_;
  std::size_t problem_line_ = 0;
  std::uint64_t vertices_ = 0;
  std::uint64_t declared_edges_ = 0;
  std::uint64_t edge_lines_ = 0;
};

}  // namespace

bool looks_like_dimacs(std::string_view text) {
  // The bound keeps a BED file, whose "chr" lines pass for comments, from being read to its end.
  constexpr std::size_t most_comments = 1000;
  for (LineScanner lines(text); lines.next() && lines.number() <= most_comments;) {
    std::string_view line = without_outer_blanks(lines.line());
    const LineKind kind = take_kind(line);
    if (kind == LineKind::comment) continue;
    const std::string_view problem = take_word(line);
    return kind == LineKind::problem && (names_a_graph(problem) || problem == "cnf") &&
           is_numeral(take_word(line));
  }
  return false;
}

GraphFile read_dimacs(std::string_view text, const GraphFileOptions& options) {
  return DimacsReader(text, options).read();
}

}  // namespace ivbdd::detail
