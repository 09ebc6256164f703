// The named steps of an implicit algorithm's listing, for statistics and progress.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include <ivbdd/relation.hpp>

namespace ivbdd {

/// Hears what an algorithm is doing. Steps follow one another and never nest. A step that an
/// exception cuts short does not end.
class StepObserver {
 public:
  virtual ~StepObserver() = default;

  virtual void step_begins(std::string_view name) = 0;
  /// The running step starts a round of its loop, counted from 1. It may stop before `rounds`.
  virtual void round_begins(std::size_t round, std::size_t rounds) = 0;
  /// `result` is one diagram, or one for each bit of a number.
  virtual void step_ends(std::span<const Bdd> result) = 0;
};

/// One line of a listing. It begins when it is made and ends with `yields`, whose formula C++
/// evaluates in between: `Step(observer, "S").yields({x}, exists(y, path(x, y)))`.
class Step {
 public:
  /// Without an observer, a step does nothing but pass its result on.
  Step(StepObserver* observer, std::string_view name);

  void round(std::size_t round, std::size_t rounds) const;

  [[nodiscard]] Relation yields(std::vector<BitVector> parameters, const Bdd& function) const;
  /// For a step whose result is not passed on as a relation.
  void ends(std::span<const Bdd> result) const;

 private:
  StepObserver* observer_;
};

}  // namespace ivbdd
