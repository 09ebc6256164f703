// What the inspections share.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "kernel/access.hpp"

namespace ivbdd::detail {

/// May collect garbage, so read edges afterwards.
inline ReachedSet reached_from(const Bdd& f, Form form) {
  Core& core = Access::core(f);
  ReachedSet reached(core.memory, form);
  core.with_second_try([&] { reached.reset(target(Access::edge(f)) + 1); });
  reached.add_root(Access::edge(f));
  reached.close(core.store.nodes());
  core.watchdog.poll(reached.size());
  return reached;
}

/// The variables' levels, top first. Throws unless they cover all reached nodes.
inline std::vector<Level> covering_levels(const Core& core, const VariableSet& variables,
                                          const ReachedSet& reached) {
  std::vector<Level> levels;
  std::vector<bool> covered(core.level_count());
  for (const Variable variable : variables) {
    levels.push_back(core.level_of(variable));
    covered[index_of(levels.back())] = true;
  }
  reached.for_each_inner([&](Edge edge) {
    if (!covered[index_of(core.store.level(edge))]) {
      throw std::invalid_argument("the function depends on a variable outside the given set");
    }
  });
  std::sort(levels.begin(), levels.end());
  return levels;
}

}  // namespace ivbdd::detail
