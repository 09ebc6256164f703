// The workloads. Each starts its own manager and checks its answer.
#pragma once

#include <vector>

#include "workload.hpp"

namespace ivbdd {

void queens(bench::Run& run, int size);
void tic_tac_toe(bench::Run& run, int crosses);
void multiplier(bench::Run& run, int width);
void scheduler(bench::Run& run, int cyclers);
void tiny_operations(bench::Run& run, int count);

/// All of them, those on interval graphs included.
std::vector<bench::Workload> all_workloads();

}  // namespace ivbdd
