// Lists the tuples of an answer's relation, and builds a relation from a list.
#include <ivbdd/conversion.hpp>

#include <algorithm>
#include <array>
#include <stdexcept>

#include <ivbdd/builder.hpp>

#include "implicit/runs.hpp"

namespace ivbdd {
namespace {

constexpr Label no_value = ExplicitMatching::unmatched;

void require_fit(bool fits) {
  if (!fits) throw std::invalid_argument("the answer does not fit the graph's vertices");
}

std::size_t listable_count(const LabelSpace& space) {
  if (space.vertex_count() > IntervalGraph::max_vertices) {
    throw std::invalid_argument("a graph with more than 2^31 vertices cannot be listed");
  }
  return space.vertex_count().get_ui();
}

/// For a relation that gives each vertex at most one label as its value.
std::vector<Label> list_values(const LabelSpace& space, const Relation& relation) {
  std::vector<Label> values(listable_count(space), no_value);
  relation.for_each([&values](std::span<const std::uint64_t> pair) {
    require_fit(pair[0] < values.size() && pair[1] < values.size() && values[pair[0]] == no_value);
    values[pair[0]] = static_cast<Label>(pair[1]);
  });
  return values;
}

/// The diagram of a set of tuples over the first `Arity` vectors of a space.
template <std::size_t Arity>
class TupleSet {
 public:
  using Tuple = std::array<Label, Arity>;

  explicit TupleSet(const LabelSpace& space)
      : vectors_(space.vectors<Arity>()), builder_(space.manager()) {}

  Relation relation(std::span<Tuple> tuples) {
    const Bdd function = builder_.finish(build(tuples, Arity * vectors_[0].width()));
    return {{vectors_.begin(), vectors_.end()}, function};
  }

 private:
  /// Splits the tuples by the topmost of the `unread` variables, as a radix sort does.
  Builder::Node build(std::span<Tuple> tuples, std::size_t unread) {
    if (tuples.empty() || unread == 0) return builder_.constant(!tuples.empty());
    const std::size_t bit = (unread - 1) / Arity;
    const std::size_t place = Arity - 1 - (unread - 1) % Arity;
    const auto middle = std::partition(tuples.begin(), tuples.end(), [=](const Tuple& tuple) {
      return (tuple[place] >> bit & 1U) == 0;
    });
    const Builder::Node low = build({tuples.begin(), middle}, unread - 1);
    const Builder::Node high = build({middle, tuples.end()}, unread - 1);
    return builder_.node(vectors_[place].bits()[bit], low, high);
  }

  std::array<BitVector, Arity> vectors_;
  Builder builder_;
};

Relation relation_of_values(const LabelSpace& space, const std::vector<Label>& values) {
  require_fit(values.size() == listable_count(space));
  std::vector<TupleSet<2>::Tuple> pairs;
  pairs.reserve(values.size());
  for (Label x = 0; x < values.size(); ++x) {
    if (values[x] == no_value) continue;
    require_fit(values[x] < values.size());
    pairs.push_back({x, values[x]});
  }
  return TupleSet<2>(space).relation(pairs);
}

}  // namespace

ExplicitMatching to_explicit(const LabelSpace& space, const Matching& matching) {
  return {list_values(space, matching.partners), matching.size.get_ui()};
}

ExplicitColoring to_explicit(const LabelSpace& space, const Coloring& coloring) {
  ExplicitColoring listed{list_values(space, coloring.color), coloring.colors.get_ui()};
  require_fit(std::find(listed.color.begin(), listed.color.end(), no_value) == listed.color.end());
  return listed;
}

ExplicitComponents to_explicit(const LabelSpace& space, const Components& components) {
  std::vector<Label> component(listable_count(space));
  components.first.for_each([&component](std::span<const std::uint64_t> first) {
    require_fit(first[0] < component.size());
    component[first[0]] = 1;
  });
  require_fit(component.empty() || component[0] == 1);

  Label started = 0;
  for (Label& number : component) {
    started += number;
    number = started - 1;
  }
  return {std::move(component), components.count.get_ui()};
}

Matching to_implicit(const LabelSpace& space, const ExplicitMatching& matching) {
  return {relation_of_values(space, matching.partner), matching.size};
}

Coloring to_implicit(const LabelSpace& space, const ExplicitColoring& coloring) {
  return {relation_of_values(space, coloring.color), coloring.colors};
}

Components to_implicit(const LabelSpace& space, const ExplicitComponents& components) {
  const std::vector<Label>& component = components.component;
  require_fit(component.size() == listable_count(space));
  std::vector<TupleSet<1>::Tuple> starts;
  for (Label x = 0; x < component.size(); ++x) {
    if (x == 0 || component[x] != component[x - 1]) starts.push_back({x});
    require_fit(component[x] == starts.size() - 1);
  }
  require_fit(components.count == starts.size());
  const Relation first = TupleSet<1>(space).relation(starts);
  return detail::runs_from(space, first, nullptr);
}

}  // namespace ivbdd
