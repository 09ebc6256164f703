// Between answers as relations and answers as lists. Both directions visit every vertex.
#pragma once

#include <ivbdd/coloring.hpp>
#include <ivbdd/components.hpp>
#include <ivbdd/matching.hpp>
#include <ivbdd/sweep.hpp>

namespace ivbdd {

// Each throws std::invalid_argument if the space has more than IntervalGraph::max_vertices labels,
// or if the answer does not fit the space.

ExplicitMatching to_explicit(const LabelSpace& space, const Matching& matching);
ExplicitColoring to_explicit(const LabelSpace& space, const Coloring& coloring);
ExplicitComponents to_explicit(const LabelSpace& space, const Components& components);

Matching to_implicit(const LabelSpace& space, const ExplicitMatching& matching);
Coloring to_implicit(const LabelSpace& space, const ExplicitColoring& coloring);
Components to_implicit(const LabelSpace& space, const ExplicitComponents& components);

}  // namespace ivbdd
