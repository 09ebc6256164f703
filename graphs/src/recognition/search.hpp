// Breadth-first searches: the lexicographic one, and one that keeps away from a vertex.
#pragma once

#include <vector>

#include "recognition/adjacency.hpp"

namespace ivbdd::detail {

/// The order of a lexicographic breadth-first search (LexBFS): of two vertices, the one that is
/// adjacent to the earliest vertex on which they differ comes first.
[[nodiscard]] std::vector<Vertex> lexicographic_order(const Adjacency& graph, Vertex start);

/// The shortest paths from a source whose other vertices are neither `avoided` nor adjacent to it.
class AvoidingPaths {
 public:
  /// With a `goal`, which may be adjacent to `avoided`, the search ends there.
  AvoidingPaths(const Adjacency& graph, Vertex source, Vertex avoided, Vertex goal = no_vertex);

  [[nodiscard]] bool reaches(Vertex target) const { return previous_[target] != no_vertex; }
  /// From the source to a target that it reaches, both included.
  [[nodiscard]] std::vector<Vertex> path_to(Vertex target) const;

 private:
  Vertex source_;
  std::vector<Vertex> previous_;
};

}  // namespace ivbdd::detail
