// Arranges cliques by partition refinement, after Habib, McConnell, Paul and Viennot.
#include "recognition/clique_path.hpp"

#include <algorithm>
#include <limits>

#include "recognition/ordered_partition.hpp"

namespace ivbdd::detail {
namespace {

using Side = OrderedPartition::Side;

// Invariant: if the cliques can be lined up at all, they can be in the order of the parts.
//
// A pivot is a vertex with cliques in two parts. It forces a split: its cliques must be at the
// back of the first part that it meets and at the front of the last. When no pivot is left, the
// vertices that are confined to a part look alike from outside, so the part is a problem of its
// own, and the clique that LexBFS found last in it can be put at its end.
//
// Pivots are found on the tree edges that a split cuts. An edge that is inspected and stays has
// the pivot in its separator, so the time is linear in the total size of the cliques.
class CliqueArranger {
 public:
  CliqueArranger(const CliqueTree& tree, Clique count)
      : tree_(tree),
        count_(count),
        line_(count),
        first_link_(count, no_link),
        was_pivot_(tree.vertex_count()) {
    links_.reserve(std::size_t{2} * count);
    for (Clique clique = 0; clique < count; ++clique) {
      if (tree.separator(clique).empty()) continue;
      const Clique parent = tree.parent(clique);
      link(clique, parent);
      link(parent, clique);
    }
  }

  std::optional<std::vector<std::uint32_t>> arrange() {
    // All later cliques are alone in their parts, so each is the last found in its own.
    for (Clique clique = count_; clique-- > 0;) {
      split({&clique, 1}, Side::back);
      while (!pivots_.empty()) {
        const Vertex pivot = pivots_.back();
        pivots_.pop_back();
        if (!bring_together(pivot)) return std::nullopt;
      }
    }
    std::vector<std::uint32_t> positions(count_);
    for (Clique clique = 0; clique < count_; ++clique) positions[clique] = line_.position(clique);
    return positions;
  }

 private:
  static constexpr std::uint32_t no_link = std::numeric_limits<std::uint32_t>::max();

  /// An entry in a clique's list of tree edges that it has not yet seen cut.
  struct Link {
    Clique other;
    std::uint32_t next;
  };

  void link(Clique from, Clique to) {
    links_.push_back({.other = to, .next = first_link_[from]});
    first_link_[from] = static_cast<std::uint32_t>(links_.size() - 1);
  }

  /// Whether the pivot's cliques end up consecutive. They then fill their parts, and so stay so.
  bool bring_together(Vertex pivot) {
    tree_.find_cliques(pivot, count_, cliques_);
    const auto [first, last] = outermost_cliques();
    split_part_of(first, Side::back);
    split_part_of(last, Side::front);
    const auto [new_first, new_last] = outermost_cliques();
    return line_.position(new_last) - line_.position(new_first) + 1 == cliques_.size();
  }

  [[nodiscard]] std::pair<Clique, Clique> outermost_cliques() const {
    const auto [first, last] = std::minmax_element(
        cliques_.begin(), cliques_.end(),
        [&](Clique a, Clique b) { return line_.position(a) < line_.position(b); });
    return {*first, *last};
  }

  void split_part_of(Clique member, Side side) {
    const auto end = std::partition(cliques_.begin(), cliques_.end(),
                                    [&](Clique clique) { return line_.same_part(clique, member); });
    split({cliques_.begin(), end}, side);
  }

  void split(std::span<const Clique> cliques, Side side) {
    line_.split(cliques, side);
    for (const Clique clique : cliques) take_pivots_from_cut_edges(clique);
  }

  void take_pivots_from_cut_edges(Clique clique) {
    for (std::uint32_t* entry = &first_link_[clique]; *entry != no_link;) {
      Link& edge = links_[*entry];
      if (line_.same_part(clique, edge.other)) {
        entry = &edge.next;
        continue;
      }
      *entry = edge.next;
      const Clique child = std::max(clique, edge.other);
      for (const Vertex vertex : tree_.separator(child)) {
        if (!was_pivot_[vertex]) pivots_.push_back(vertex);
        was_pivot_[vertex] = true;
      }
    }
  }

  const CliqueTree& tree_;
  Clique count_;
  OrderedPartition line_;
  std::vector<std::uint32_t> first_link_;
  std::vector<Link> links_;
  std::vector<bool> was_pivot_;
  std::vector<Vertex> pivots_;
  /// Those of the current pivot.
  std::vector<Clique> cliques_;
};

}  // namespace

std::optional<std::vector<std::uint32_t>> arrange_cliques(const CliqueTree& tree, Clique count) {
  return CliqueArranger(tree, count).arrange();
}

}  // namespace ivbdd::detail
