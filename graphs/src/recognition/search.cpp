// Breadth-first searches, each in linear time.
#include "recognition/search.hpp"

#include <algorithm>
#include <stdexcept>

#include "recognition/ordered_partition.hpp"

namespace ivbdd::detail {

std::vector<Vertex> lexicographic_order(const Adjacency& graph, Vertex start) {
  constexpr auto front = OrderedPartition::Side::front;
  // Vertices share a part for as long as they have the same visited neighbours.
  OrderedPartition queue(graph.vertex_count());
  for (Vertex visited = 0; visited < graph.vertex_count(); ++visited) {
    const Vertex vertex = visited == 0 ? start : queue.order()[visited];
    queue.split(vertex, front);
    queue.split(graph.neighbors(vertex), front);
  }
  return queue.order();
}

AvoidingPaths::AvoidingPaths(const Adjacency& graph, Vertex source, Vertex avoided, Vertex goal)
    : source_(source), previous_(graph.vertex_count(), no_vertex) {
  std::vector<bool> closed(graph.vertex_count());
  closed[avoided] = true;
  for (const Vertex neighbor : graph.neighbors(avoided)) closed[neighbor] = neighbor != goal;

  std::vector<Vertex> queue{source};
  previous_[source] = source;
  for (std::size_t next = 0; next < queue.size() && queue[next] != goal; ++next) {
    for (const Vertex neighbor : graph.neighbors(queue[next])) {
      if (closed[neighbor] || reaches(neighbor)) continue;
      previous_[neighbor] = queue[next];
      queue.push_back(neighbor);
    }
  }
}

std::vector<Vertex> AvoidingPaths::path_to(Vertex target) const {
  if (!reaches(target)) throw std::logic_error("recognition: a witness lacks one of its paths");
  std::vector<Vertex> path{target};
  while (path.back() != source_) path.push_back(previous_[path.back()]);
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace ivbdd::detail
