// Everything that one manager owns.
#pragma once

#include <functional>
#include <new>
#include <span>
#include <vector>

#include <ivbdd/bdd.hpp>

#include "kernel/computed_cache.hpp"
#include "kernel/level_map.hpp"
#include "kernel/node_store.hpp"
#include "kernel/sweep_space.hpp"
#include "kernel/watchdog.hpp"

namespace ivbdd::detail {

class Core {
 public:
  Statistics counters;
  Memory memory;
  Watchdog watchdog;
  NodeStore store{memory, counters};
  ComputedCache cache{memory, counters};
  LevelMap level_map;
  /// An operation that calls others sweeps in the outer space, and they in the inner one.
  SweepSpace outer_space{memory};
  SweepSpace inner_space{memory};
  std::function<void(const TraceEvent&)> trace;

  /// Steps of recursion before an operation goes level by level. Tests lower it.
  std::size_t step_budget = 128;

  Bdd* first_handle = nullptr;
  std::size_t owners = 0;  ///< Managers and handles. The last one deletes the core.

  Variable add_variable();
  [[nodiscard]] std::size_t level_count() const { return variables_.size(); }
  [[nodiscard]] const std::vector<Variable>& order() const { return variables_; }
  [[nodiscard]] Variable variable_at(Level level) const { return variables_[index_of(level)]; }
  /// Throws for a variable that the manager does not have.
  [[nodiscard]] Level level_of(Variable variable) const;

  /// The edges of all handles.
  [[nodiscard]] Buffer<Edge> roots();
  /// Switches to another order, in which the handles' functions are `new_roots`.
  void adopt_order(const std::vector<Variable>& order, std::span<const Edge> new_roots) noexcept;

  /// Runs one public operation. Garbage is collected before it, never during it, so the work can
  /// hold plain edges. If memory runs out, it gets one more try after a collection.
  template <typename Work>
  auto run(Work work) {
    watchdog.poll(1);
    if (store.size() > collection_threshold_) collect_garbage();
    if (auto result = attempt(work)) return *std::move(result);
    try {
      return work();
    } catch (const MemoryLimitError&) {
      free_what_is_possible();
      throw;
    }
  }

  std::size_t mark_live_nodes();
  void collect_garbage() noexcept;
  void free_what_is_possible() noexcept;

  /// Holders of plain edges outside an operation pin the nodes: nothing is collected or reordered.
  void pin() noexcept;
  void unpin() noexcept;
  void require_unpinned() const;

 private:
  template <typename Work>
  auto attempt(Work& work) -> std::optional<decltype(work())> {
    try {
      cache.adapt();
      return work();
    } catch (const MemoryLimitError&) {
      free_what_is_possible();
      return std::nullopt;
    }
  }

  /// Below this, collecting would cost more in lost cache entries than it frees.
  static constexpr std::size_t least_threshold = 1 << 19;
  static constexpr std::size_t growth_between_collections = 3;

  std::vector<Variable> variables_;
  std::vector<Level> levels_;
  std::size_t collection_threshold_ = least_threshold;
  std::size_t pins_ = 0;
  std::size_t nodes_before_pin_ = 0;
};

/// The engine's view into handles and managers.
struct Access {
  static Core& core(const Manager& manager) { return *manager.core_; }
  static Manager manager(Core& core) { return Manager(core); }

  /// The core that all the handles share. Throws if there is none.
  template <typename... Others>
  static Core& core(const Bdd& f, const Others&... others) {
    if (f.core_ == nullptr || ((others.core_ != f.core_) || ...)) {
      refuse_operands(f.empty() || (others.empty() || ...));
    }
    return *f.core_;
  }
  static Edge edge(const Bdd& f) { return Edge{f.edge_}; }

  static Bdd handle(Core& core, Edge edge) {
    Bdd f;
    attach(f, &core, edge);
    return f;
  }

  static void attach(Bdd& f, Core* core, Edge edge) noexcept {
    f.core_ = core;
    f.edge_ = bits_of(edge);
    if (core == nullptr) return;
    ++core->owners;
    f.previous_ = nullptr;
    f.next_ = std::exchange(core->first_handle, &f);
    if (f.next_ != nullptr) f.next_->previous_ = &f;
  }

  static void detach(Bdd& f) noexcept {
    Core* core = std::exchange(f.core_, nullptr);
    f.edge_ = 0;
    if (core == nullptr) return;
    (f.previous_ != nullptr ? f.previous_->next_ : core->first_handle) = f.next_;
    if (f.next_ != nullptr) f.next_->previous_ = f.previous_;
    disown(core);
  }

  static void disown(Core* core) noexcept {
    if (--core->owners == 0) destroy(core);
  }

  /// Replaces each handle's edge by what `update` makes of it.
  template <typename Update>
  static void update_handles(Core& core, Update update) {
    for (Bdd* f = core.first_handle; f != nullptr; f = f->next_) {
      f->edge_ = bits_of(update(edge(*f)));
    }
  }
  template <typename Visitor>
  static void for_each_root(const Core& core, Visitor visit) {
    for (const Bdd* f = core.first_handle; f != nullptr; f = f->next_) visit(edge(*f));
  }

 private:
  [[noreturn]] static void refuse_operands(bool any_is_empty);
  static void destroy(Core* core) noexcept;
};

}  // namespace ivbdd::detail
