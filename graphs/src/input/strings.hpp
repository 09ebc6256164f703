// Small operations on ASCII text that do not depend on the locale.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace ivbdd::detail {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }

inline std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = to_lower(c);
  return lower;
}

inline bool has_digit(std::string_view text) {
  return std::any_of(text.begin(), text.end(), is_digit);
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// Drops blanks, and the NULs with which fixed-width exports pad.
constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && (is_blank(text.back()) || text.back() == '\0')) text.remove_suffix(1);
  return text;
}

/// Removes and returns the first run of characters other than blanks.
constexpr std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  std::size_t size = 0;
  while (size < text.size() && !is_blank(text[size])) ++size;
  const std::string_view word = text.substr(0, size);
  text.remove_prefix(size);
  return word;
}

/// Removes and returns all that precedes `separator`, and removes that too.
constexpr std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return part;
}

/// Whether `word` is among `words`, which are separated by spaces.
constexpr bool is_one_of(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

/// A line that holds no data: blank, bare separators, a ruler such as |---|, or a code fence.
constexpr bool is_decoration(std::string_view line) {
  using namespace std::string_view_literals;
  if (line.starts_with("```")) return true;
  if (line.find_first_not_of(" \t,;|\"\0\x1A"sv) == std::string_view::npos) return true;
  const bool ruled = line.find("---") != std::string_view::npos || line.starts_with("===");
  return ruled && line.find_first_not_of(" \t|-=+:") == std::string_view::npos;
}

/// Walks through lines that end in LF, CRLF or CR, in any mixture.
class Lines {
 public:
  explicit Lines(std::string_view text) : text_(text), next_lf_(find('\n')), next_cr_(find('\r')) {}

  [[nodiscard]] bool done() const { return position_ >= text_.size(); }

  /// The next line, without its end.
  std::string_view next() {
    if (next_lf_ < position_) next_lf_ = find('\n');
    if (next_cr_ < position_) next_cr_ = find('\r');
    const std::size_t end = std::min(next_lf_, next_cr_);
    const std::string_view line = text_.substr(position_, end - position_);
    position_ = end + (next_lf_ == end + 1 ? 2 : 1);
    return line;
  }

 private:
  [[nodiscard]] std::size_t find(char c) const {
    return std::min(text_.find(c, position_), text_.size());
  }

  std::string_view text_;
  std::size_t position_ = 0;
  // Remembered, so that a kind of line end that never comes is looked for only once.
  std::size_t next_lf_;
  std::size_t next_cr_;
};

}  // namespace ivbdd::detail
