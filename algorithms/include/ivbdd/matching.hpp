// Maximum matching in unit interval graphs, on diagrams alone.
#pragma once

#include <ivbdd/implicit_graph.hpp>
#include <ivbdd/steps.hpp>

namespace ivbdd {

struct Matching {
  Relation partners;  ///< The paper's chi_M(x, y): each pair in both directions.
  mpz_class size;     ///< The number of pairs.
};

/// The paper's algorithm, with O(log N) operations. Throws std::invalid_argument unless the graph
/// is unit; sweep_matching takes every graph.
Matching paper_matching(const ImplicitGraph& graph, StepObserver* observer = nullptr);

}  // namespace ivbdd
