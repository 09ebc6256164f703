#include <ivbdd/builder.hpp>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "kernel/access.hpp"
#include "operations/solve.hpp"

namespace ivbdd {

using detail::Access;
using detail::Core;
using detail::Edge;

namespace {

Builder::Node node_of(Edge edge) { return Builder::Node{bits_of(edge)}; }

Edge edge_of(const Core& core, Builder::Node node) {
  const Edge edge{static_cast<std::uint32_t>(node)};
  if (target(edge) >= core.store.size()) throw std::invalid_argument("not a node of this builder");
  return edge;
}

}  // namespace

Builder::Builder(const Manager& manager) : manager_(manager) { Access::core(manager_).pin(); }

Builder::~Builder() { Access::core(manager_).unpin(); }

Builder::Node Builder::constant(bool value) const { return node_of(detail::constant_edge(value)); }

Builder::Node Builder::negation(Node node) {
  return node_of(!edge_of(Access::core(manager_), node));
}

Builder::Node Builder::node(Variable variable, Node low, Node high) {
  Core& core = Access::core(manager_);
  const Level level = core.level_of(variable);
  const detail::Branches branches{edge_of(core, low), edge_of(core, high)};
  return node_of(core.run([&] { return node_in_any_order(core, level, branches); }));
}

void Builder::nodes(Variable variable, std::span<const Branches> branches,
                    std::span<Node> results) {
  if (branches.size() != results.size()) throw std::invalid_argument("each node needs one result");
  Core& core = Access::core(manager_);
  const Level level = core.level_of(variable);

  // Pieces that fit the first-level cache: each is read three times.
  constexpr std::size_t piece = 1024;
  std::array<detail::Branches, piece> batch;
  std::array<Edge, piece> made;
  for (std::size_t first = 0; first < branches.size(); first += piece) {
    const std::size_t count = std::min(piece, branches.size() - first);
    core.watchdog.poll(count);
    bool in_order = true;
    for (std::size_t i = 0; i < count; ++i) {
      batch[i] = {edge_of(core, branches[first + i].low), edge_of(core, branches[first + i].high)};
      in_order &= core.store.lies_above(level, batch[i]);
    }
    if (in_order) {
      core.with_second_try(
          [&] { core.store.make_all(level, std::span(batch).first(count), made); });
    } else {
      for (std::size_t i = 0; i < count; ++i)
        made[i] = core.run([&] { return node_in_any_order(core, level, batch[i]); });
    }
    std::transform(made.begin(), made.begin() + count, &results[first], node_of);
  }
}

Bdd Builder::finish(Node root) {
  Core& core = Access::core(manager_);
  ++core.counters.operations;
  return Access::handle(core, edge_of(core, root));
}

}  // namespace ivbdd
