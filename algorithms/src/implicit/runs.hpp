// Components from their first vertices.
#pragma once

#include <ivbdd/components.hpp>

namespace ivbdd::detail {

/// Cuts the labels into runs, each from one label of `first` up to the next.
Components runs_from(const LabelSpace& space, const Relation& first, StepObserver* observer);

}  // namespace ivbdd::detail
