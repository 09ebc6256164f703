// The paper's procedures and named relations, and the formulas that fail as printed.
#include <gtest/gtest.h>

#include <map>

#include <ivbdd/closure.hpp>
#include <ivbdd/coloring.hpp>
#include <ivbdd/endpoints.hpp>
#include <ivbdd/inspect.hpp>
#include <ivbdd/matching.hpp>

#include "algorithms/oracles.hpp"

namespace ivbdd::test {
namespace {

/// Keeps the results of the steps, and checks that they follow one another.
class Recorder : public StepObserver {
 public:
  void step_begins(std::string_view name) override {
    EXPECT_EQ(std::exchange(running_, name), "");
    last_round_ = 0;
  }
  void round_begins(std::size_t round, std::size_t rounds) override {
    EXPECT_NE(running_, "");
    EXPECT_EQ(round, ++last_round_);
    EXPECT_LE(round, rounds);
  }
  void step_ends(std::span<const Bdd> result) override {
    names += (names.empty() ? "" : " ") + running_;
    if (result.size() == 1) results[running_] = result[0];
    running_.clear();
  }

  std::string names;
  std::map<std::string, Bdd> results;

 private:
  std::string running_;
  std::size_t last_round_ = 0;
};

template <typename Solve>
Recorder record(Solve solve, const ImplicitGraph& graph) {
  Recorder recorder;
  solve(graph, &recorder);
  return recorder;
}

Relation relation_of(const LabelSpace& space, const Tuples& pairs) {
  const auto [x, y] = space.vectors<2>();
  Bdd function = space.manager().constant(false);
  for (const auto& pair : pairs) function |= (x == pair[0]) & (y == pair[1]);
  return {{x, y}, function};
}

TEST(TransitiveClosure, AgreesWithWarshall) {
  std::mt19937 random(1);
  for (Label count = 1; count <= 20; ++count) {
    Tuples pairs = pairs_where(count, [&](Label, Label) { return random() % count == 0; });
    const LabelSpace space(Manager(), count);
    const Relation closure = transitive_closure(space, relation_of(space, pairs));
    for (Label z = 0; z < count; ++z) {
      pairs.merge(pairs_where(count, [&](Label x, Label y) {
        return pairs.contains({x, z}) && pairs.contains({z, y});
      }));
    }
    ASSERT_EQ(tuples_of(closure), pairs);
  }
}

TEST(TransitiveClosure, GoesRoundTheLongestCycle) {
  const LabelSpace space(Manager(), 64);
  const auto [x, y] = space.vectors<2>();
  const Relation cycle({y, x}, (y - x == 1) | (x - y == 63));
  EXPECT_TRUE(transitive_closure(space, cycle).function().is_true());
}

TEST(EnumerateOrder, GivesPlacesWithAndWithoutTies) {
  std::mt19937 random(1);
  for (Label count = 0; count <= 18; ++count) {
    for (const Label tied : {1, 3}) {
      std::vector<Label> place(count);
      for (Label x = 0; x < count; ++x) place[x] = x / tied;
      std::shuffle(place.begin(), place.end(), random);
      const LabelSpace space(Manager(), count);
      const Tuples order =
          pairs_where(count, [&](Label x, Label y) { return place[x] < place[y]; });
      ASSERT_EQ(tuples_of(enumerate_order(space, relation_of(space, order))),
                pairs_where(count, [&](Label x, Label l) { return place[x] == l; }));
    }
  }
}

TEST(Steps, FollowTheListings) {
  const ImplicitGraph unit = encoded(IntervalGraph({1, 3, 3, 4, 4}));
  const ImplicitGraph general = encoded(IntervalGraph({3, 1, 4, 3, 4}));
  EXPECT_EQ(record(paper_matching, unit).names, "Path First S Reachable F M Matching");
  EXPECT_EQ(record(modulo_coloring, unit).names, "LONGEST COLOR");
  EXPECT_EQ(record(queue_coloring, general).names, "REACH TIES ENDED CLIQUE RANK SOURCE COLOR");
  EXPECT_EQ(record(maximum_clique, general).names, "REACH ENDING ENDED CLIQUE");
  EXPECT_EQ(record(paper_coloring, unit).names,
            "COMPLEMENT H1 RE H2 LE RELATED SAMECOLOR FIRST COLORORDER COLOR");
  EXPECT_EQ(record(paper_coloring, general).names,
            "COMPLEMENT REACH EO EEO H1 RE H2 LE RELATED SAMECOLOR FIRST COLORORDER COLOR");
}

/// The paper's EO, quantifier for quantifier, with `meets` in the place of chi_E.
Relation printed_endpoint_order(const LabelSpace& space, const Relation& meets) {
  const auto [x, y, x1, y1, x2, y2] = space.vectors<6>();
  const Relation h({x, y, x1, y1}, (x <= x1) & (y <= y1) & meets(x, x1) & meets(y, y1));
  const Bdd further = exists({x2, y2}, h(x, y, x2, y2) & ((x2 > x1) | (y2 > y1)));
  const Bdd earlier = (x1 < y1) | ((x1 == y1) & (x < y));
  return {{x, y}, exists({x1, y1}, h(x, y, x1, y1) & earlier & !further)};
}

/// The paper's RE for general graphs, quantifier for quantifier, with the order `eo` in H1.
Bdd printed_right_endpoints(const ImplicitGraph& graph, const Relation& eo) {
  const auto [x, z, z1, y, l1, l2, l] = graph.space().vectors<7>();
  const Relation eeo = enumerate_order(graph.space(), right_endpoint_order(graph));
  const Relation h1({x, y, z}, eo(z, y) & !eo(z, x) & (z != y) & !graph.edges()(z, y));
  const Bdd last = h1(x, y, z) & !exists(z1, h1(x, y, z1) & eo(z, z1));
  return (x < y) & exists({z, l1, l2}, last & eeo(x, l1) & eeo(z, l2) & (l2 - l1 == l));
}

TEST(GeneralColoring, QuantifiesEarlyWithoutChangingThePapersRelations) {
  for (const IntervalGraph& listed : every_graph(4) + random_graphs(10, 20)) {
    if (listed.is_unit()) continue;
    const ImplicitGraph graph = encoded(listed);
    const auto [x, y] = graph.space().vectors<2>();
    const Relation meets({x, y}, graph.edges()(x, y) | ((x == y) & graph.vertices()(x)));
    const Relation eo = printed_endpoint_order(graph.space(), meets);
    const Recorder recorder = record(paper_coloring, graph);
    ASSERT_EQ(recorder.results.at("EO"), eo.function()) << describe(listed);
    ASSERT_EQ(recorder.results.at("RE"), printed_right_endpoints(graph, eo)) << describe(listed);
  }
}

TEST(AsPrinted, SquaringLosesTheShortChains) {
  const LabelSpace space(Manager(), 4);
  const auto [x, y, z] = space.vectors<3>();
  const Relation successor({x, y}, y - x == 1);
  Relation printed = successor;
  for (std::size_t i = 0; i <= space.bits(); ++i) {
    printed = Relation({x, y}, exists(z, printed(x, z) & printed(z, y)));
  }
  EXPECT_TRUE(printed.function().is_false());
  EXPECT_EQ(transitive_closure(space, successor)(x, y), x < y);
}

TEST(AsPrinted, AReflexiveOrderHasNoDirectSuccessors) {
  const LabelSpace space(Manager(), 4);
  const auto [x, y, z] = space.vectors<3>();
  const Relation order({x, y}, x <= y);
  EXPECT_TRUE((order(x, y) & !exists(z, order(x, z) & order(z, y))).is_false());
  EXPECT_THROW(enumerate_order(space, order), std::invalid_argument);
  EXPECT_EQ(enumerate_order(space, Relation({x, y}, x < y))(x, y), x == y);
}

TEST(AsPrinted, UnusedLabelsComeFirst) {
  const ImplicitGraph graph = encoded(IntervalGraph({0, 1, 2}));
  const auto [x, y] = graph.space().vectors<2>();
  const Bdd same_color = record(paper_coloring, graph).results.at("SAMECOLOR");
  EXPECT_EQ(!exists(x, same_color & (x < y)), (y == 0) | (y == 3));
  EXPECT_EQ(!exists(x, right_endpoint_order(graph)(x, y)), (y == 0) | (y == 3));
  EXPECT_EQ(paper_coloring(graph).colors, 1);
}

TEST(AsPrinted, AVertexWithoutALaterNeighbourHasNoRightEndpoint) {
  const ImplicitGraph graph = encoded(IntervalGraph({2, 1, 2}));
  EXPECT_EQ(tuples_of(printed_endpoint_order(graph.space(), graph.edges())), Tuples());
  EXPECT_EQ(tuples_of(right_endpoint_order(graph)), (Tuples{{1, 0}, {1, 2}, {0, 2}}));
}

TEST(AsPrinted, TheOrderOfTheTextEmptiesRE) {
  const ImplicitGraph graph = encoded(IntervalGraph({2, 1, 2}));
  const auto [x, y] = graph.space().vectors<2>();
  const Relation strict = right_endpoint_order(graph);
  const Relation reflexive({x, y}, strict(x, y) | (x == y));
  EXPECT_TRUE(printed_right_endpoints(graph, reflexive).is_false());
  EXPECT_FALSE(printed_right_endpoints(graph, strict).is_false());
}

TEST(AsPrinted, ThePathOfTheProseGivesOnePairAComponent) {
  const ImplicitGraph graph = encoded(IntervalGraph({1, 2, 3, 3}));
  const auto [x, y, z, d] = graph.space().vectors<4>();
  const Relation path({x, y}, graph.edges()(x, y) & (x - y == 1));
  const Relation reachable(
      {x, y}, (x <= y) & forall(z, implies((x <= z) & (z < y), exists(d, path(z, d)))));
  const Bdd f = exists({z, d}, forall(x, !path(x, z)) & reachable(z, x) & (x - z == 2 * d));
  EXPECT_EQ(count_solutions(path(x, y) & f, {x, y}), 1);
  EXPECT_EQ(paper_matching(graph).size, 2);
}

TEST(AsPrinted, TheBitsOfTheMagnitudeDoNotSumToTheThreshold) {
  // For x >= 1 on two bits, the proof adds T_0 + 2 T_1 to x and accepts if the carry is at least 1.
  const auto [x] = LabelSpace(Manager(), 4).vectors<1>();
  EXPECT_NE(x + 0b01 >= 4, x >= 1);
  EXPECT_EQ(x + 0b11 >= 4, x >= 1);
}

TEST(AsPrinted, TheExampleNeedsClosedIntervals) {
  std::vector<Interval> quarters;
  for (const int start : {0, 2, 3, 6, 8, 10, 16, 18}) quarters.push_back({0, start, start + 4});
  EXPECT_EQ(label_intervals(quarters, Ends::closed).graph.edge_count(), 9);
  EXPECT_EQ(label_intervals(quarters, Ends::half_open).graph.edge_count(), 7);
}

}  // namespace
}  // namespace ivbdd::test
