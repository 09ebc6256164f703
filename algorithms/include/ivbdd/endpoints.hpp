// Where the intervals end, and where most of them overlap, on diagrams alone.
#pragma once

#include <ivbdd/implicit_graph.hpp>
#include <ivbdd/steps.hpp>

namespace ivbdd {

/// The pairs (x, reach(x)): the last label that is adjacent or equal to x. O(log N) operations.
Relation reach_relation(const ImplicitGraph& graph, StepObserver* observer = nullptr);

/// The paper's EO(x, y): x ends before y does, where equal reach goes by label. The order is strict
/// and total on the vertices. O(log N) operations.
Relation right_endpoint_order(const ImplicitGraph& graph, StepObserver* observer = nullptr);

struct Clique {
  Relation members;  ///< (x): x belongs to it.
  mpz_class size;
};

/// A largest clique, whose size is the clique number. O(log N) operations for a unit graph, and
/// O(log^2 N) for any other.
Clique maximum_clique(const ImplicitGraph& graph, StepObserver* observer = nullptr);

}  // namespace ivbdd
