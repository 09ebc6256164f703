// What the libraries throw. A call that breaks its stated conditions gets std::invalid_argument.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace ivbdd {

/// A run was stopped. The manager and all of its handles stay usable.
class LimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The memory limit was reached, or the system refused an allocation.
class MemoryLimitError : public LimitError {
 public:
  using LimitError::LimitError;
};

class TimeLimitError : public LimitError {
 public:
  using LimitError::LimitError;
};

class CancelledError : public LimitError {
 public:
  using LimitError::LimitError;
};

/// Input that cannot be read. what() is "FILE:LINE: CAUSE", or "FILE: CAUSE" for line 0.
class InputError : public std::runtime_error {
 public:
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error((line == 0 ? file : file + ":" + std::to_string(line)) + ": " + cause),
        line_(line) {}

  /// Counted from 1; 0 when the fault is the whole file's.
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::size_t line_;
};

}  // namespace ivbdd
