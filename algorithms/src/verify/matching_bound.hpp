// The size of a maximum matching, found without building one.
#pragma once

#include <cstddef>

#include <ivbdd/interval_graph.hpp>

namespace ivbdd::detail {

/// The least Tutte-Berge bound. No matching exceeds it, and some matching attains it. O(N log N).
std::size_t matching_bound(const IntervalGraph& graph);

}  // namespace ivbdd::detail
