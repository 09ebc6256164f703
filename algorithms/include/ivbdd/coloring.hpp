// Colouring with the fewest colours, on diagrams alone.
#pragma once

#include <ivbdd/implicit_graph.hpp>
#include <ivbdd/steps.hpp>

namespace ivbdd {

struct Coloring {
  Relation color;    ///< The paper's COLOR(x, l): vertex x has colour l, counted from 0.
  mpz_class colors;  ///< How many there are.
};

/// The paper's simulation of a stack of colours, for every interval graph: O(log^2 N) operations,
/// on diagrams that grow very large. It gives the colours of sweep_coloring.
Coloring paper_coloring(const ImplicitGraph& graph, StepObserver* observer = nullptr);

/// A guess at the seconds that paper_coloring will take, good for a warning and no more: it is
/// fitted to random graphs on one machine, and can be off by a factor of ten or more.
double guess_paper_coloring_seconds(const ImplicitGraph& graph);

/// Colours x with x mod the clique number: O(log N) operations. Throws std::invalid_argument unless
/// the graph is unit.
Coloring modulo_coloring(const ImplicitGraph& graph, StepObserver* observer = nullptr);

/// Reuses colours first in, first out, for every interval graph: O(log^2 N) operations.
Coloring queue_coloring(const ImplicitGraph& graph, StepObserver* observer = nullptr);

}  // namespace ivbdd
