#include "kernel/node_store.hpp"

#include <algorithm>

namespace ivbdd::detail {

NodeStore::NodeStore(Memory& memory, Statistics& counters)
    : counters_(counters), nodes_(memory), marks_(memory, Form::stored) {
  grow(256);
  nodes_.push_back({terminal_level, {true_edge, true_edge}});
}

void NodeStore::grow(std::size_t nodes) {
  if (nodes > max_nodes) throw MemoryLimitError("a manager holds at most 2,139,095,040 nodes");
  nodes_.reserve(nodes);
  marks_.reserve(nodes_.capacity());
  room_ = std::min(nodes_.capacity(), max_nodes);
}

void NodeStore::make_all(Level level, std::span<const Branches> batch, std::span<Edge> results) {
  if (batch.size() == 1) {  // Nothing to overlap.
    results[0] = make(level, batch[0]);
    return;
  }
  struct Lookup {
    std::uint32_t position;
    std::uint32_t hash;
  };
  constexpr std::size_t piece = 256;
  std::array<Lookup, piece> lookups;
  const HashIndex& table = tables_[index_of(level)];
  for (std::size_t first = 0; first < batch.size(); first += piece) {
    const std::size_t last = std::min(first + piece, batch.size());
    std::size_t count = 0;
    for (std::size_t i = first; i < last; ++i) {
      results[i] = batch[i].low;
      lookups[count] = {static_cast<std::uint32_t>(i), hash_of(normal_form(batch[i]))};
      count += batch[i].low != batch[i].high ? 1 : 0;
    }
    reserve(level, count);
    counters_.table_lookups += count;
    for (std::size_t i = 0; i < std::min(count, prefetch_distance); ++i)
      table.prefetch(lookups[i].hash);
    for (std::size_t i = 0; i < count; ++i) {
      if (i + prefetch_distance < count) table.prefetch(lookups[i + prefetch_distance].hash);
      if (const std::size_t soon = i + prefetch_distance / 2; soon < count)
        prefetch(edge_to(table.likely_item(lookups[soon].hash)));
      const auto [position, hash] = lookups[i];
      results[position] = find_or_append(level, batch[position], hash);
    }
  }
}

ReachedSet& NodeStore::start_marking() {
  marks_.reset(nodes_.size());
  return marks_;
}

// A survivor's new index is its rank among the marked nodes. Moving it changes its parents' hashes,
// so the tables are filled afresh; garbage costs nothing but its bit.
void NodeStore::compact() noexcept {
  std::size_t kept = 1;
  marks_.for_each_inner([&](Edge edge) {
    const Node node = nodes_[target(edge)];
    nodes_[kept++] = {node.level, {moved(node.branches.low), moved(node.branches.high)}};
  });
  nodes_.resize(kept);

  for (HashIndex& table : tables_) table.clear();
  for (NodeIndex index = 1; index < kept; ++index) {
    if (index + prefetch_distance < kept) {
      const Node& ahead = nodes_[index + prefetch_distance];
      tables_[index_of(ahead.level)].prefetch(hash_of(ahead.branches));
    }
    tables_[index_of(nodes_[index].level)].insert(hash_of(nodes_[index].branches), index);
  }
}

void NodeStore::release_spare_room() noexcept {
  nodes_.shrink_to_fit();
  room_ = std::min(room_, nodes_.capacity());
}

}  // namespace ivbdd::detail
