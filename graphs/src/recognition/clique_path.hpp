// Lines up maximal cliques so that those of each vertex are consecutive.
#pragma once

#include <optional>
#include <vector>

#include "recognition/clique_tree.hpp"

namespace ivbdd::detail {

/// The position of each of the first `count` cliques in such a line. There is one exactly when
/// these cliques form an interval graph.
[[nodiscard]] std::optional<std::vector<std::uint32_t>> arrange_cliques(const CliqueTree& tree,
                                                                        Clique count);

}  // namespace ivbdd::detail
