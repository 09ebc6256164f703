// The textbook traversal: recursion on the computed cache.
#pragma once

#include <cstddef>

#include "operations/policies.hpp"
#include "operations/tracer.hpp"

namespace ivbdd::detail {

/// Small operations finish here at once. Each step waits for the memory of the one before, and each
/// takes a stack frame, so the recursion has a budget; when that is spent it returns `unknown` and
/// leaves the task to a sweep.
template <typename Listener = Silence>
class DepthFirst {
 public:
  explicit DepthFirst(Core& core) : core_(core), listener_(core) {}

  template <typename Operation>
  Edge solve(const Operation& operation, const Task& task) {
    const Simplified simple = operation.simplify(task);
    if (simple.result != unknown) {
      listener_.answered(TraceEvent::Kind::terminal_case, operation, task, simple.result);
      return simple.result;
    }
    const Edge result = solve_open(operation, simple.task);
    return result == unknown ? unknown : negate_if(simple.negated, result);
  }

  // The ways to join two results.

  Edge node(Level level, Branches results) {
    const std::size_t nodes_before = core_.store.size();
    const Edge edge = core_.store.make(level, results);
    listener_.joined(level, results, edge, core_.store.size() > nodes_before);
    return edge;
  }
  Edge disjunction(Branches results) {
    const Edge neither = solve(And(), {!results.low, !results.high, {}});
    return neither == unknown ? unknown : !neither;
  }
  Edge choice(Edge condition, Branches results) {
    return solve(Ite(), {condition, results.high, results.low});
  }
  Edge node_in_any_order(Level level, Branches results) {
    if (core_.store.lies_above(level, results)) return node(level, results);
    return choice(core_.store.literal(level), results);
  }

 private:
  template <typename Operation>
  Edge solve_open(const Operation& operation, const Task task) {
    if (const Edge known = core_.cache.find(task); known != unknown) {
      listener_.answered(TraceEvent::Kind::cache_hit, operation, task, known);
      return known;
    }
    if (steps_left_ == 0 || depth_ == max_depth) return unknown;
    --steps_left_;
    ++core_.counters.depth_first_steps;

    const Level top = operation.top_level(core_.store, task);
    listener_.enter(operation, task, top);
    ++depth_;
    const Edge result = solve_halves(operation, operation.split(core_.store, task, top), top);
    --depth_;
    listener_.leave();
    if (result != unknown) core_.cache.remember(task, result);
    return result;
  }

  template <typename Operation>
  Edge solve_halves(const Operation& operation, const Halves& halves, Level top) {
    const Edge low = solve(operation, halves.low);
    if (low == unknown) return unknown;
    if constexpr (requires { operation.quantifies(top); }) {
      if (low == true_edge && operation.quantifies(top)) return true_edge;
    }
    const Edge high = solve(operation, halves.high);
    if (high == unknown) return unknown;
    return operation.join(*this, top, Branches{low, high});
  }

  static constexpr std::size_t max_depth = 512;

  Core& core_;
  [[no_unique_address]] Listener listener_;
  std::size_t steps_left_ = Listener::step_budget(core_);
  std::size_t depth_ = 0;
};

}  // namespace ivbdd::detail
