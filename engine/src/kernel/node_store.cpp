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
  // Room is made piece by piece, since much of a batch may turn out to exist already.
  constexpr std::size_t piece = 4096;
  const UniqueTable& table = tables_[index_of(level)];
  for (std::size_t first = 0; first < batch.size(); first += piece) {
    const std::size_t last = std::min(first + piece, batch.size());
    reserve(level, last - first);
    for (std::size_t i = first; i < last; ++i) {
      if (i + prefetch_distance < batch.size()) {
        table.prefetch(hash_of(normal_form(batch[i + prefetch_distance])));
      }
      results[i] = batch[i].low == batch[i].high ? batch[i].low : find_or_append(level, batch[i]);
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

  for (UniqueTable& table : tables_) table.clear();
  for (NodeIndex index = 1; index < kept; ++index) {
    if (index + prefetch_distance < kept) {
      const Node& ahead = nodes_[index + prefetch_distance];
      tables_[index_of(ahead.level)].prefetch(hash_of(ahead.branches));
    }
    tables_[index_of(nodes_[index].level)].insert({hash_of(nodes_[index].branches), index});
  }
}

void NodeStore::release_spare_room() noexcept {
  nodes_.shrink_to_fit();
  room_ = std::min(room_, nodes_.capacity());
}

}  // namespace ivbdd::detail
