// Graphs to test on, and answers by brute force.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <random>
#include <set>
#include <string>
#include <vector>

#include <ivbdd/generators.hpp>
#include <ivbdd/implicit_graph.hpp>

namespace ivbdd::test {

/// Every labelled interval graph with up to this many vertices: 1 + 1 + 2 + ... + most! of them.
inline std::vector<IntervalGraph> every_graph(Label most) {
  std::vector<IntervalGraph> graphs;
  for (Label count = 0; count <= most; ++count) {
    std::vector<Label> reach(count);
    std::iota(reach.begin(), reach.end(), 0);
    for (bool more = true; more;) {
      graphs.emplace_back(reach);
      Label x = 0;
      for (; x < count && ++reach[x] == count; ++x) reach[x] = x;
      more = x < count;
    }
  }
  return graphs;
}

/// Seeded graphs of 7 to `most` vertices, from sparse to dense. Every second one is unit.
inline std::vector<IntervalGraph> random_graphs(std::size_t count, Label most) {
  std::mt19937 random(most);
  std::vector<IntervalGraph> graphs;
  while (graphs.size() < count) {
    std::vector<Label> reach(7 + random() % (most - 6));
    const std::size_t lengths = 2 + random() % (random() % 2 == 0 ? 4 : reach.size());
    for (Label x = 0; x < reach.size(); ++x) {
      reach[x] = static_cast<Label>(std::min(x + random() % lengths, reach.size() - 1));
    }
    if (graphs.size() % 2 == 0) std::sort(reach.begin(), reach.end());
    graphs.emplace_back(reach);
  }
  return graphs;
}

inline std::vector<IntervalGraph> operator+(std::vector<IntervalGraph> first,
                                            const std::vector<IntervalGraph>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline ImplicitGraph encoded(const IntervalGraph& graph) { return encode(Manager(), graph); }
inline ImplicitGraph encoded(const std::string& spec) {
  return encoded(generate_graph(parse_spec(spec)));
}

inline std::string describe(const IntervalGraph& graph) {
  std::string text = "reach:";
  for (const Label last : graph.reach()) text.append(" ").append(std::to_string(last));
  return text;
}

using Tuples = std::set<std::vector<std::uint64_t>>;

inline Tuples tuples_of(const Relation& relation) {
  Tuples tuples;
  relation.for_each([&tuples](auto tuple) { tuples.emplace(tuple.begin(), tuple.end()); });
  return tuples;
}

/// The pairs of vertices for which the condition holds.
template <typename Condition>
Tuples pairs_where(std::size_t vertex_count, Condition condition) {
  Tuples pairs;
  for (Label x = 0; x < vertex_count; ++x) {
    for (Label y = 0; y < vertex_count; ++y) {
      if (condition(x, y)) pairs.insert({x, y});
    }
  }
  return pairs;
}

// The next two try all subsets of the vertices, and know nothing of intervals.

inline std::size_t largest_matching(const IntervalGraph& graph) {
  std::vector<std::uint8_t> best(std::size_t{1} << graph.vertex_count());
  for (std::uint32_t set = 1; set < best.size(); ++set) {
    const auto x = static_cast<Label>(std::countr_zero(set));
    const std::uint32_t rest = set & (set - 1);
    best[set] = best[rest];
    for (Label y = x + 1; y < graph.vertex_count(); ++y) {
      if ((rest >> y & 1U) != 0 && graph.adjacent(x, y)) {
        best[set] = std::max<std::uint8_t>(best[set], best[rest ^ (1U << y)] + 1);
      }
    }
  }
  return best.back();
}

/// The largest clique if `adjacent`, and otherwise the largest independent set.
inline std::size_t largest_uniform_set(const IntervalGraph& graph, bool adjacent) {
  std::vector<std::uint32_t> fits(graph.vertex_count());
  for (Label x = 0; x < fits.size(); ++x) {
    for (Label y = 0; y < fits.size(); ++y) {
      if (x != y && graph.adjacent(x, y) == adjacent) fits[x] |= 1U << y;
    }
  }
  std::vector<std::uint8_t> best(std::size_t{1} << fits.size());
  for (std::uint32_t set = 1; set < best.size(); ++set) {
    const std::uint32_t with_first = set & fits[std::countr_zero(set)];
    best[set] = std::max<std::uint8_t>(best[set & (set - 1)], best[with_first] + 1);
  }
  return best.back();
}

inline bool is_matching(const IntervalGraph& graph, const std::vector<Label>& partner,
                        std::size_t size) {
  const Tuples matched = pairs_where(partner.size(), [&](Label x, Label y) {
    return partner[x] == y && partner[y] == x && graph.adjacent(x, y);
  });
  const auto unmatched = std::count(partner.begin(), partner.end(), ~Label{0});
  return matched.size() == 2 * size && matched.size() + unmatched == graph.vertex_count();
}

inline bool is_coloring(const IntervalGraph& graph, const std::vector<Label>& color,
                        std::size_t colors) {
  const auto clash = [&](Label x, Label y) { return graph.adjacent(x, y) && color[x] == color[y]; };
  return color.size() == graph.vertex_count() && pairs_where(color.size(), clash).empty() &&
         std::all_of(color.begin(), color.end(), [colors](Label l) { return l < colors; });
}

}  // namespace ivbdd::test
