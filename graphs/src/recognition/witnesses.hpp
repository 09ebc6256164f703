// Finds the structure that keeps a graph from being an interval graph.
#pragma once

#include <ivbdd/recognition.hpp>

#include <optional>

#include "recognition/adjacency.hpp"

namespace ivbdd::detail {

/// The graph must be numbered in LexBFS order. Nothing is found exactly when it is chordal.
[[nodiscard]] std::optional<ChordlessCycle> find_chordless_cycle(const Adjacency& graph);

/// The graph must be numbered in LexBFS order, chordal, and no interval graph.
[[nodiscard]] std::array<Vertex, 3> find_asteroidal_triple(const Adjacency& graph);

/// Adds shortest paths to an asteroidal triple of any graph.
[[nodiscard]] AsteroidalTriple with_paths(const Adjacency& graph,
                                          const std::array<Vertex, 3>& triple);

}  // namespace ivbdd::detail
