// What the graph readers share in taking text apart: lines, words and numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/strings.hpp"

namespace ivbdd::detail {

/// Steps through lines that end in LF, CRLF or CR.
class LineScanner {
 public:
  explicit LineScanner(std::string_view text) : text_(text) {}

  /// False at the end of the text.
  bool next();
  /// Joins the lines that follow to this one, up to the one that holds rest()[offset].
  void extend_past(std::size_t offset);

  [[nodiscard]] std::string_view line() const { return text_.substr(begin_, end_ - begin_); }
  /// The text from the start of the line on.
  [[nodiscard]] std::string_view rest() const { return text_.substr(begin_); }
  /// Counted from 1.
  [[nodiscard]] std::size_t number() const { return number_; }

 private:
  std::string_view text_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::size_t next_begin_ = 0;
  std::size_t number_ = 0;
  std::size_t lines_passed_ = 0;
};

[[nodiscard]] constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < ' '; }

/// Also drops no-break spaces, which text copied from a page tends to carry.
[[nodiscard]] std::string_view without_outer_blanks(std::string_view text);

/// Digits alone. A value beyond 64 bits becomes the largest one, which exceeds every limit.
[[nodiscard]] std::optional<std::uint64_t> whole_number(std::string_view word);
/// Such as 3, -0.5, 0,5 or 1e-3.
[[nodiscard]] bool is_numeral(std::string_view word);
/// Lower case, without ASCII blanks and punctuation.
[[nodiscard]] std::string simplified(std::string_view name);

}  // namespace ivbdd::detail
