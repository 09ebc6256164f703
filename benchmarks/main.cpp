// ivbdd-bench: every workload on ivbdd and, if it is installed, on BuDDy, as WORKLOAD/ENGINE/SIZE.
// It takes Google Benchmark's flags, and --buddy_nodes=N for the table that BuDDy starts with.
#include <benchmark/benchmark.h>

#include <charconv>
#include <iostream>
#include <string_view>

#include <ivbdd/generators.hpp>
#include <ivbdd/sweep.hpp>

#include "workloads/workloads.hpp"

#ifdef IVBDD_HAVE_BUDDY
namespace ivbdd_on_buddy {
std::vector<bench::Workload> all_workloads();
}
#endif

namespace bench {
namespace {

int initial_buddy_nodes = 30'000'000;
bool any_run_failed = false;

class TimedRun : public Run {
 public:
  explicit TimedRun(benchmark::State& state) : state_(state) {}

  void pause() override {
    if (!paused_) state_.PauseTiming();
    paused_ = true;
  }
  void resume() override {
    if (paused_) state_.ResumeTiming();
    paused_ = false;
  }
  void report(const std::string& counter, double value) override {
    state_.counters[counter] = value;
  }

 private:
  benchmark::State& state_;
  bool paused_ = false;
};

void measure(benchmark::State& state, const Workload& workload) {
  for ([[maybe_unused]] const auto iteration : state) {
    TimedRun run(state);
    try {
      workload.perform(run, static_cast<int>(state.range(0)));
      run.resume();
    } catch (const std::exception& error) {
      any_run_failed = true;
      state.SkipWithError(error.what());
      break;
    }
  }
}

void add(const std::string& engine, const std::vector<Workload>& workloads) {
  for (const Workload& workload : workloads) {
    const std::string name = workload.name + "/" + engine;
    auto* entry = benchmark::RegisterBenchmark(name.c_str(), measure, workload);
    entry->Unit(benchmark::kMillisecond);
    if (workload.once) entry->Iterations(1);
    for (const int size : workload.sizes) entry->Arg(size);
  }
}

bool take_flag(std::string_view argument) {
  constexpr std::string_view flag = "--buddy_nodes=";
  if (!argument.starts_with(flag)) return false;
  const char* end = argument.data() + argument.size();
  const auto parsed = std::from_chars(argument.data() + flag.size(), end, initial_buddy_nodes);
  return parsed.ec == std::errc() && parsed.ptr == end && initial_buddy_nodes >= 1000;
}

}  // namespace

int buddy_nodes() { return initial_buddy_nodes; }

KnownGraph known_graph(const std::string& family, int log_size) {
  const ivbdd::IntervalGraph graph =
      ivbdd::generate_graph(ivbdd::parse_spec(family + ":2^" + std::to_string(log_size)));
  KnownGraph known;
  known.edges = graph.edge_count();
  known.matching_size = ivbdd::sweep_matching(graph).size;
  known.colors = ivbdd::sweep_coloring(graph).colors;
  known.reach = graph.reach();
  return known;
}

}  // namespace bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  for (int i = 1; i < argc; ++i) {
    if (bench::take_flag(argv[i])) continue;
    std::cerr << "ivbdd-bench: cannot use " << argv[i]
              << "; see --help, or give --buddy_nodes=N with N from 1000\n";
    return 2;
  }
  bench::add("ivbdd", ivbdd::all_workloads());
#ifdef IVBDD_HAVE_BUDDY
  bench::add("buddy", ivbdd_on_buddy::all_workloads());
#endif
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return bench::any_run_failed ? 1 : 0;
}
