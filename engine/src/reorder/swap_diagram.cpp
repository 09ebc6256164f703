#include "reorder/swap_diagram.hpp"

#include <algorithm>
#include <utility>

namespace ivbdd::detail {

SwapDiagram::SwapDiagram(Core& core, std::span<const Edge> roots)
    : core_(core), nodes_(core.memory) {
  std::vector<std::uint32_t> layer_of_level(core.level_count());
  for (std::uint32_t level = 0; level < core.level_count(); ++level) {
    const std::size_t size = core.store.tables()[level].item_count();
    if (size == 0) continue;
    layer_of_level[level] = static_cast<std::uint32_t>(layers_.size());
    layer_at_.push_back(layer_of_level[level]);
    level_at_.push_back(Level{level});
    layers_.push_back({core.variable_at(Level{level}), Buffer<NodeIndex>(core.memory)});
    layers_.back().buckets.assign(2 * size, 0);
  }

  nodes_.push_back({.layer = 0xFFFF'FFFF, .branches = {}, .parents = 1, .next = 0});
  for (const Node& node : core.store.nodes().subspan(1)) {
    nodes_.push_back({layer_of_level[index_of(node.level)], node.branches, 0, 0});
    link(static_cast<NodeIndex>(nodes_.size() - 1));
    ++nodes_[target(node.branches.low)].parents;
    ++nodes_[target(node.branches.high)].parents;
  }
  for (const Edge root : roots) ++nodes_[target(root)].parents;
}

std::size_t SwapDiagram::position_of(std::size_t layer) const {
  return static_cast<std::size_t>(std::ranges::find(layer_at_, layer) - layer_at_.begin());
}

// An upper node without a child in the lower layer just sinks with its layer. Any other,
// x ? (y ? a : b) : (y ? c : d), is rewritten in place as y ? (x ? a : c) : (x ? b : d).
void SwapDiagram::swap_down(std::size_t position) {
  const std::uint32_t upper = layer_at_[position];
  const std::uint32_t lower = layer_at_[position + 1];
  core_.watchdog.poll(layers_[upper].size);
  for (const NodeIndex node : nodes_of(upper)) {
    const auto [low, high] = nodes_[node].branches;
    if (nodes_[target(low)].layer != lower && nodes_[target(high)].layer != lower) continue;
    unlink(node);
    const Branches if_low = cofactors(low, lower);
    const Branches if_high = cofactors(high, lower);
    const Branches swapped{acquire(upper, {if_low.low, if_high.low}),
                           acquire(upper, {if_low.high, if_high.high})};
    release(low);
    release(high);
    nodes_[node].layer = lower;
    nodes_[node].branches = swapped;
    link(node);
    fit_buckets(upper);
    fit_buckets(lower);
  }
  std::swap(layer_at_[position], layer_at_[position + 1]);
}

void SwapDiagram::write_back(std::span<Edge> roots) {
  Buffer<Edge> stored(core_.memory);
  stored.assign(nodes_.size(), true_edge);
  const auto in_store = [&](Edge edge) {
    return negate_if(is_complemented(edge), stored[target(edge)]);
  };
  std::vector<Variable> order = core_.order();
  for (std::size_t position = layers_.size(); position-- > 0;) {
    const Level level = level_at_[position];
    order[index_of(level)] = layers_[layer_at_[position]].variable;
    for (const NodeIndex node : nodes_of(layer_at_[position])) {
      const auto [low, high] = nodes_[node].branches;
      stored[node] = core_.store.make(level, {in_store(low), in_store(high)});
    }
  }
  std::ranges::transform(roots, roots.begin(), in_store);
  core_.adopt_order(order, roots);
}

NodeIndex& SwapDiagram::bucket_of(std::uint32_t layer, Branches branches) {
  const Buffer<NodeIndex>& buckets = layers_[layer].buckets;
  return buckets[home_of(hash_of(branches), buckets.size())];
}

void SwapDiagram::link(NodeIndex node) {
  CountedNode& linked = nodes_[node];
  linked.next = std::exchange(bucket_of(linked.layer, linked.branches), node);
  ++layers_[linked.layer].size;
  ++node_count_;
}

void SwapDiagram::unlink(NodeIndex node) {
  NodeIndex* reference = &bucket_of(nodes_[node].layer, nodes_[node].branches);
  while (*reference != node) reference = &nodes_[*reference].next;
  *reference = nodes_[node].next;
  --layers_[nodes_[node].layer].size;
  --node_count_;
}

Buffer<NodeIndex> SwapDiagram::nodes_of(std::uint32_t layer) {
  Buffer<NodeIndex> members(core_.memory);
  members.reserve(layers_[layer].size);
  for (const NodeIndex first : layers_[layer].buckets) {
    for (NodeIndex node = first; node != 0; node = nodes_[node].next) members.push_back(node);
  }
  return members;
}

void SwapDiagram::fit_buckets(std::uint32_t layer) {
  Layer& fitted = layers_[layer];
  if (fitted.size <= fitted.buckets.size() && fitted.buckets.size() <= 8 * fitted.size + 8) return;
  const Buffer<NodeIndex> members = nodes_of(layer);
  fitted.buckets.assign(2 * fitted.size + 2, 0);
  for (const NodeIndex node : members) {
    nodes_[node].next = std::exchange(bucket_of(layer, nodes_[node].branches), node);
  }
}

Branches SwapDiagram::cofactors(Edge edge, std::uint32_t layer) const {
  const CountedNode& node = nodes_[target(edge)];
  if (node.layer != layer) return {edge, edge};
  return negate_if(is_complemented(edge), node.branches);
}

/// Finds or makes the node, and counts one more parent for it.
Edge SwapDiagram::acquire(std::uint32_t layer, Branches branches) {
  if (branches.low == branches.high) {
    ++nodes_[target(branches.low)].parents;
    return branches.low;
  }
  const bool negated = is_complemented(branches.high);
  branches = negate_if(negated, branches);
  NodeIndex node = bucket_of(layer, branches);
  while (node != 0 && nodes_[node].branches != branches) node = nodes_[node].next;
  if (node == 0) {
    if (first_free_ == 0) {
      if (nodes_.size() == max_nodes) throw MemoryLimitError("sifting needs too many nodes");
      nodes_.push_back({});
      first_free_ = static_cast<NodeIndex>(nodes_.size() - 1);
    }
    node = std::exchange(first_free_, nodes_[first_free_].next);
    nodes_[node] = {layer, branches, 0, 0};
    link(node);
    ++nodes_[target(branches.low)].parents;
    ++nodes_[target(branches.high)].parents;
  }
  ++nodes_[node].parents;
  return negate_if(negated, edge_to(node));
}

/// In a swap, the children of a dying node have just got new parents, so they never die with it.
void SwapDiagram::release(Edge edge) {
  const NodeIndex node = target(edge);
  if (--nodes_[node].parents > 0) return;
  unlink(node);
  --nodes_[target(nodes_[node].branches.low)].parents;
  --nodes_[target(nodes_[node].branches.high)].parents;
  nodes_[node].next = std::exchange(first_free_, node);
}

}  // namespace ivbdd::detail
