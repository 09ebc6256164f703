// What the user asked for, as the command line's parser hands it to the commands.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <ivbdd/input.hpp>

namespace ivbdd::app {

/// A command line that makes no sense: exit status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A sensible request that this input does not allow: exit status 1.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What every command takes.
struct RunOptions {
  bool json = false;
  bool stats = false;
  std::optional<std::size_t> memory_limit;
  std::optional<double> time_limit;
};

/// INPUT: exactly one of `path` and `generate` is set.
struct InputOptions {
  std::string path;
  std::string generate;
  std::uint64_t seed = 1;
  ReadOptions read;
};

/// `output` is the argument of -o, or empty.
struct GraphOptions {
  RunOptions run;
  InputOptions input;
  std::string output;
};

/// For match, color and components.
struct SolveOptions : GraphOptions {
  std::string method = "auto";
  bool verify = false;
};

/// `order` and `labeling` are as typed, or empty.
struct SizeOptions : GraphOptions {
  std::string order;
  std::string labeling;
  bool verify = false;
};

struct BddOptions {
  RunOptions run;
  std::string expression;
  /// Each NAME=FILE, as typed.
  std::vector<std::string> loads;
  bool trace = false;
  std::string output;
};

}  // namespace ivbdd::app
