// Enforces the limits on graph files, and words the witness when a graph is refused.
#include "graph_files/graph_draft.hpp"

#include <ivbdd/errors.hpp>

#include <fmt/core.h>

#include <span>

namespace ivbdd::detail {
namespace {

using Names = std::vector<std::string>;

// Never shortened, and quoted wherever it could be taken for two names.
std::string spelled(const std::string& name) {
  if (name.find_first_of(" ,:\"") == std::string::npos && name != "-") return name;
  std::string result = "\"";
  for (const char c : name) result.append(c == '"' ? 2 : 1, c);
  return result + '"';
}

std::string describe_path(std::span<const std::uint32_t> path, const Names& names) {
  std::string text;
  for (const std::uint32_t vertex : path) {
    if (!text.empty()) text += " - ";
    text += spelled(names[vertex]);
  }
  return text;
}

std::string describe(const ChordlessCycle& cycle, const Names& names) {
  return fmt::format("it has a chordless cycle of {} vertices\n  {} - {}", cycle.vertices.size(),
                     describe_path(cycle.vertices, names), spelled(names[cycle.vertices.front()]));
}

std::string describe(const AsteroidalTriple& triple, const Names& names) {
  const auto name = [&](std::size_t index) { return spelled(names[triple.vertices[index]]); };
  std::string text =
      fmt::format("it has the asteroidal triple {}, {}, {}", name(0), name(1), name(2));
  for (std::size_t avoided = 0; avoided < 3; ++avoided) {
    text += fmt::format("\n  a path that avoids {} and its neighbours: {}", name(avoided),
                        describe_path(triple.paths[avoided], names));
  }
  return text;
}

}  // namespace

void fail_at(const GraphFileOptions& options, std::size_t line, const std::string& cause) {
  throw InputError(options.file, line, cause);
}

void check_line_length(const LineScanner& lines, const GraphFileOptions& options) {
  if (lines.line().size() <= options.limits.line_length) return;
  fail_at(options, lines.number(),
          fmt::format("the line is longer than the limit of {} bytes", options.limits.line_length));
}

Names numbered_names(std::size_t count, std::size_t first) {
  Names names(count);
  for (std::size_t vertex = 0; vertex < count; ++vertex) {
    names[vertex] = std::to_string(first + vertex);
  }
  return names;
}

void GraphDraft::add_edge(std::uint32_t a, std::uint32_t b, std::size_t line) {
  if (a == b) {
    if (loops_++ == 0) first_loop_line_ = line;
    return;
  }
  check_edge_count(edges_.size() + 1, line);
  edges_.emplace_back(a, b);
}

void GraphDraft::reject(std::size_t line, const std::string& cause) {
  if (!options_.skip_invalid) fail(line, cause + " (--skip-invalid drops such lines)");
  if (skipped_lines_++ == 0) first_skipped_ = fmt::format("line {}: {}", line, cause);
}

void GraphDraft::check_vertex_count(std::uint64_t count, std::size_t line) const {
  if (count <= options_.limits.vertices) return;
  fail(line, fmt::format("more vertices than the limit of {}", options_.limits.vertices));
}

void GraphDraft::check_edge_count(std::uint64_t count, std::size_t line) const {
  if (count <= options_.limits.edges) return;
  fail(line, fmt::format("more edges than the limit of {}", options_.limits.edges));
}

GraphFile GraphDraft::finish(Names names) && {
  if (loops_ > 0) {
    warn(fmt::format("ignored {} loop{}, the first on line {}", loops_, loops_ == 1 ? "" : "s",
                     first_loop_line_));
  }
  if (skipped_lines_ > 0) {
    warn(fmt::format("skipped {} invalid line{}; the first is {}", skipped_lines_,
                     skipped_lines_ == 1 ? "" : "s", first_skipped_));
  }
  Recognition result = recognize_interval_graph(names.size(), edges_);
  if (auto* model = std::get_if<LabeledGraph>(&result)) {
    return {.labeled = std::move(*model),
            .vertex_names = std::move(names),
            .warnings = std::move(warnings_),
            .skipped_lines = skipped_lines_};
  }
  const auto* cycle = std::get_if<ChordlessCycle>(&result);
  std::string cause = "not an interval graph: ";
  cause += cycle ? describe(*cycle, names) : describe(std::get<AsteroidalTriple>(result), names);
  // A doubt about how the file was read may be the reason for the refusal.
  for (const std::string& warning : warnings_) cause += "\n  note: " + warning;
  fail(0, cause);
}

}  // namespace ivbdd::detail
