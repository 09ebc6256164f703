// A graph while it is being read, and the step from there to a model or a refusal.
#pragma once

#include <ivbdd/recognition.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "graph_files/graph_files.hpp"
#include "graph_files/scanning.hpp"

namespace ivbdd::detail {

/// Throws InputError.
[[noreturn]] void fail_at(const GraphFileOptions& options, std::size_t line,
                          const std::string& cause);
/// Fails if the scanner's line is beyond the limit.
void check_line_length(const LineScanner& lines, const GraphFileOptions& options);

/// The names first, first + 1 and so on.
[[nodiscard]] std::vector<std::string> numbered_names(std::size_t count, std::size_t first);

class GraphDraft {
 public:
  explicit GraphDraft(const GraphFileOptions& options) : options_(options) {}

  /// Without loops.
  [[nodiscard]] const std::vector<VertexPair>& edges() const { return edges_; }

  void add_edge(std::uint32_t a, std::uint32_t b, std::size_t line);
  void warn(std::string sentence) { warnings_.push_back(std::move(sentence)); }
  /// Skips the line if the options allow it, and fails otherwise.
  void reject(std::size_t line, const std::string& cause);
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    fail_at(options_, line, cause);
  }
  void check_vertex_count(std::uint64_t count, std::size_t line) const;
  void check_edge_count(std::uint64_t count, std::size_t line) const;

  /// Throws InputError with a witness unless the edges form an interval graph.
  [[nodiscard]] GraphFile finish(std::vector<std::string> names) &&;

 private:
  const GraphFileOptions& options_;
  std::vector<VertexPair> edges_;
  std::vector<std::string> warnings_;
  std::size_t loops_ = 0;
  std::size_t first_loop_line_ = 0;
  std::size_t skipped_lines_ = 0;
  std::string first_skipped_;
};

}  // namespace ivbdd::detail
