// Lines 2 to 5 of the paper's matching, which find the components of a unit graph.
#pragma once

#include <ivbdd/implicit_graph.hpp>
#include <ivbdd/steps.hpp>

namespace ivbdd::detail {

// `path` is the result of hamiltonian_paths.

/// The paper's First: the vertices at which a path starts.
Relation path_starts(const ImplicitGraph& graph, const Relation& path, StepObserver* observer);

/// The paper's Reachable(x, y): a path leads from x to y.
Relation reachable_along(const ImplicitGraph& graph, const Relation& path, StepObserver* observer);

}  // namespace ivbdd::detail
