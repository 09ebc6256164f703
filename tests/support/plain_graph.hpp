// A graph as a set of edges, and checks of recognition's answers straight from the definitions.
#pragma once

#include <ivbdd/recognition.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

namespace ivbdd::test {

class PlainGraph {
 public:
  PlainGraph(std::uint32_t size, const std::vector<VertexPair>& edges) : size_(size) {
    for (const auto& [a, b] : edges) {
      if (a != b) edges_.emplace_back(std::min(a, b), std::max(a, b));
    }
    std::sort(edges_.begin(), edges_.end());
    edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] const std::vector<VertexPair>& edges() const { return edges_; }
  [[nodiscard]] bool adjacent(std::uint32_t a, std::uint32_t b) const {
    return std::binary_search(edges_.begin(), edges_.end(),
                              VertexPair(std::min(a, b), std::max(a, b)));
  }

 private:
  std::uint32_t size_;
  std::vector<VertexPair> edges_;
};

/// Whether each vertex is listed. Empty if one is listed twice, or is no vertex.
inline std::vector<bool> membership(const PlainGraph& graph,
                                    const std::vector<std::uint32_t>& list) {
  std::vector<bool> listed(graph.size());
  for (const std::uint32_t vertex : list) {
    if (vertex >= graph.size() || listed[vertex]) return {};
    listed[vertex] = true;
  }
  return listed;
}

inline bool is_walk(const PlainGraph& graph, const std::vector<std::uint32_t>& walk) {
  return std::adjacent_find(walk.begin(), walk.end(), [&](std::uint32_t a, std::uint32_t b) {
           return !graph.adjacent(a, b);
         }) == walk.end();
}

inline bool is_valid(const PlainGraph& graph, const LabeledGraph& model) {
  const std::vector<std::uint32_t>& vertex = model.row_of_label;
  if (vertex.size() != graph.size() || model.graph.vertex_count() != graph.size() ||
      membership(graph, vertex).size() != graph.size()) {
    return false;
  }
  std::vector<VertexPair> edges;
  for (Label a = 0; a < graph.size(); ++a) {
    for (Label b = a + 1; b <= model.graph.reach()[a]; ++b)
      edges.emplace_back(vertex[a], vertex[b]);
  }
  return PlainGraph(graph.size(), edges).edges() == graph.edges();
}

inline bool is_valid(const PlainGraph& graph, const ChordlessCycle& cycle) {
  const std::vector<std::uint32_t>& vertices = cycle.vertices;
  const std::vector<bool> on_cycle = membership(graph, vertices);
  if (vertices.size() < 4 || on_cycle.empty()) return false;
  const auto edges_within =
      std::count_if(graph.edges().begin(), graph.edges().end(),
                    [&](VertexPair edge) { return on_cycle[edge.first] && on_cycle[edge.second]; });
  return is_walk(graph, vertices) && graph.adjacent(vertices.back(), vertices.front()) &&
         std::cmp_equal(edges_within, vertices.size());
}

inline bool is_valid(const PlainGraph& graph, const AsteroidalTriple& triple) {
  for (std::size_t index = 0; index < 3; ++index) {
    const std::uint32_t avoided = triple.vertices[index];
    const std::vector<std::uint32_t>& path = triple.paths[index];
    const auto is_near = [&](std::uint32_t vertex) {
      return vertex == avoided || graph.adjacent(vertex, avoided);
    };
    if (path.empty() || path.front() != triple.vertices[(index + 1) % 3] ||
        path.back() != triple.vertices[(index + 2) % 3] || !is_walk(graph, path) ||
        std::any_of(path.begin(), path.end(), is_near)) {
      return false;
    }
  }
  return true;
}

inline bool is_valid(const PlainGraph& graph, const Recognition& answer) {
  return std::visit([&](const auto& proof) { return is_valid(graph, proof); }, answer);
}

/// An interval graph is a unit interval graph exactly when it has no claw. For small graphs.
inline bool has_claw(const PlainGraph& graph) {
  for (std::uint32_t centre = 0; centre < graph.size(); ++centre) {
    std::vector<std::uint32_t> around;
    for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
      if (graph.adjacent(centre, vertex)) around.push_back(vertex);
    }
    for (auto a = around.begin(); a != around.end(); ++a) {
      for (auto b = a + 1; b != around.end(); ++b) {
        const auto is_third = [&](std::uint32_t c) {
          return !graph.adjacent(*a, c) && !graph.adjacent(*b, c);
        };
        if (!graph.adjacent(*a, *b) && std::any_of(b + 1, around.end(), is_third)) return true;
      }
    }
  }
  return false;
}

/// Valid, and a model is unit whenever it can be. For small graphs.
inline bool is_right(const PlainGraph& graph, const Recognition& answer) {
  const auto* model = std::get_if<LabeledGraph>(&answer);
  return is_valid(graph, answer) && (!model || model->graph.is_unit() != has_claw(graph));
}

}  // namespace ivbdd::test
