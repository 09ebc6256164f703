// How many intervals are open at once: what the clique number and two colourings rest on.
#pragma once

#include <ivbdd/endpoints.hpp>

#include "implicit/counting.hpp"

namespace ivbdd::detail {

/// The pairs (j, p): p intervals have ended before vertex j starts. `ending` counts the intervals
/// with reach j, as a function of the space's second vector.
Relation ended_before(const ImplicitGraph& graph, Counts ending, StepObserver* observer);

/// The intervals that are open when `vertex` starts, itself included.
Clique open_at(const ImplicitGraph& graph, const mpz_class& vertex);

/// The intervals that are open where most are, from the result of ended_before.
Clique fullest_start(const ImplicitGraph& graph, const Relation& ended, StepObserver* observer);

}  // namespace ivbdd::detail
