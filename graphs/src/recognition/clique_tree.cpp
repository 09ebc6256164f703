// Reads the maximal cliques off a LexBFS order.
#include "recognition/clique_tree.hpp"

namespace ivbdd::detail {

CliqueTree::CliqueTree(const Adjacency& graph) : graph_(graph), home_(graph.vertex_count()) {
  std::size_t open_clique_size = 0;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const Vertices earlier = graph.earlier_neighbors(vertex);
    const bool joins_open_clique =
        !earlier.empty() && earlier.back() == vertex - 1 && earlier.size() == open_clique_size;
    if (!joins_open_clique) first_vertex_.push_back(vertex);
    home_[vertex] = size() - 1;
    open_clique_size = earlier.size() + 1;
  }
}

void CliqueTree::find_cliques(Vertex vertex, Clique count, std::vector<Clique>& cliques) const {
  cliques.assign(1, home_[vertex]);
  for (const Vertex neighbor : graph_.later_neighbors(vertex)) {
    const Clique clique = home_[neighbor];
    if (clique >= count) break;
    if (clique != cliques.back()) cliques.push_back(clique);
  }
}

}  // namespace ivbdd::detail
