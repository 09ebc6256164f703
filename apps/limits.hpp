// Keeps a whole run within its limits, and ends it tidily on a signal.
#pragma once

#include <ivbdd/bdd.hpp>

#include "options.hpp"

namespace ivbdd::app {

enum ExitStatus { done = 0, bad_input = 1, bad_usage = 2, limit_reached = 3 };

/// From now on, passing a limit ends the process with a message and leaves no temporary file.
void enforce_limits(const RunOptions& options);

/// A manager that keeps within the memory that the run has left.
Manager make_manager();

}  // namespace ivbdd::app
