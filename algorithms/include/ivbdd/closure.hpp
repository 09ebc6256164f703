// The paper's two procedures on binary relations, each with O(n^2) operations for n bits.
#pragma once

#include <string_view>

#include <ivbdd/implicit_graph.hpp>
#include <ivbdd/steps.hpp>

namespace ivbdd {

// Both take a relation of two vectors as wide as the space's, and return one of the space's first
// two vectors. An observer hears of one step, called `name`.

/// The pairs (x, y) that a chain of one or more pairs of the relation joins, by iterated squaring.
Relation transitive_closure(const LabelSpace& space, const Relation& relation,
                            StepObserver* observer = nullptr,
                            std::string_view name = "TransitiveClosure");

/// The pairs (x, l) such that x < N is at place l of the order, counted from 0. The order must be
/// strict, and total up to ties: tied labels share a place, and the next ones take the next place.
/// Throws std::invalid_argument if a label precedes itself.
Relation enumerate_order(const LabelSpace& space, const Relation& order,
                         StepObserver* observer = nullptr,
                         std::string_view name = "EnumerateOrder");

}  // namespace ivbdd
