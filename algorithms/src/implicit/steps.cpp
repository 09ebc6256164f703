// Passes an algorithm's steps on to its observer.
#include <ivbdd/steps.hpp>

#include <utility>

namespace ivbdd {

Step::Step(StepObserver* observer, std::string_view name) : observer_(observer) {
  if (observer_ != nullptr) observer_->step_begins(name);
}

void Step::round(std::size_t round, std::size_t rounds) const {
  if (observer_ != nullptr) observer_->round_begins(round, rounds);
}

Relation Step::yields(std::vector<BitVector> parameters, const Bdd& function) const {
  ends({&function, 1});
  return {std::move(parameters), function};
}

void Step::ends(std::span<const Bdd> result) const {
  if (observer_ != nullptr) observer_->step_ends(result);
}

}  // namespace ivbdd
