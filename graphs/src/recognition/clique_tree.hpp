// The maximal cliques of a chordal graph, and the forest that joins them.
#pragma once

#include <cstdint>
#include <vector>

#include "recognition/adjacency.hpp"

namespace ivbdd::detail {

using Clique = std::uint32_t;

/// A vertex and its earlier neighbours form a clique, and LexBFS completes one maximal clique
/// before it opens the next. So a clique is a run of consecutive vertices plus its separator, the
/// earlier neighbours of the run's first vertex, and nothing else has to be stored. The cliques
/// that hold any one vertex are connected in the forest, and the first k cliques are those of the
/// subgraph on their runs.
class CliqueTree {
 public:
  /// The graph must be chordal and numbered in LexBFS order, and must outlive the tree.
  explicit CliqueTree(const Adjacency& graph);

  [[nodiscard]] Clique size() const { return static_cast<Clique>(first_vertex_.size()); }
  [[nodiscard]] Vertex vertex_count() const { return graph_.vertex_count(); }
  [[nodiscard]] Vertex first_vertex(Clique clique) const { return first_vertex_[clique]; }
  /// What the clique shares with its parent. Empty for a root.
  [[nodiscard]] Vertices separator(Clique clique) const {
    return graph_.earlier_neighbors(first_vertex_[clique]);
  }
  /// An earlier clique. Not defined for a root.
  [[nodiscard]] Clique parent(Clique clique) const { return home_[separator(clique).back()]; }

  /// Replaces `cliques` by those among the first `count` that hold the vertex, which is in one.
  void find_cliques(Vertex vertex, Clique count, std::vector<Clique>& cliques) const;

 private:
  const Adjacency& graph_;
  std::vector<Vertex> first_vertex_;
  /// For each vertex, the clique in whose run it lies.
  std::vector<Clique> home_;
};

}  // namespace ivbdd::detail
