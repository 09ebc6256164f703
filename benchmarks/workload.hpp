// What the benchmark program and its workloads tell each other. No type of an engine appears here,
// because the workloads are compiled once for each engine.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

/// The program's services to one run. The clock runs unless it is paused.
class Run {
 public:
  virtual ~Run() = default;
  virtual void pause() = 0;
  virtual void resume() = 0;
  virtual void report(const std::string& counter, double value) = 0;
};

struct Workload {
  std::string name;
  std::vector<int> sizes;
  std::function<void(Run&, int size)> perform;
  /// Long preparation, off the clock: do not repeat the run to fill time.
  bool once = false;
};

/// A generated graph, with its answers from explicit algorithms.
struct KnownGraph {
  std::vector<std::uint32_t> reach;
  std::uint64_t edges = 0;
  std::uint64_t matching_size = 0;
  std::uint64_t colors = 0;
};
/// FAMILY:2^log_size, with seed 1.
KnownGraph known_graph(const std::string& family, int log_size);

inline void check(bool answer_is_right) {
  if (!answer_is_right) throw std::runtime_error("wrong answer");
}

/// The table that BuDDy starts with.
int buddy_nodes();

}  // namespace bench
