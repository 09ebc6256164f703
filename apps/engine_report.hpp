// The engine's counters, as --stats shows them.
#pragma once

#include <ivbdd/statistics.hpp>

#include "report.hpp"

namespace ivbdd::app {

/// Adds the key `stats`, and a table to the summary.
void add_engine_statistics(Report& report, const Statistics& statistics);

}  // namespace ivbdd::app
