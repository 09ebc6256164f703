// Lines, words and numbers of graph files.
#include "graph_files/scanning.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace ivbdd::detail {

bool LineScanner::next() {
  if (next_begin_ == text_.size()) return false;
  begin_ = end_ = next_begin_;
  while (end_ < text_.size() && !is_line_end(text_[end_])) ++end_;
  next_begin_ = std::min(text_.size(), end_ + (text_.substr(end_).starts_with("\r\n") ? 2 : 1));
  number_ = ++lines_passed_;
  return true;
}

void LineScanner::extend_past(std::size_t offset) {
  const std::size_t begin = begin_;
  const std::size_t number = number_;
  while (end_ <= begin + offset && next()) continue;
  begin_ = begin;
  number_ = number;
}

std::string_view without_outer_blanks(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  while (!text.empty() && (is_blank(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_blank(text.front()) ? 1 : no_break_space.size());
  }
  while (!text.empty() && (is_blank(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_blank(text.back()) ? 1 : no_break_space.size());
  }
  return text;
}

std::optional<std::uint64_t> whole_number(std::string_view word) {
  std::uint64_t value = std::numeric_limits<std::uint64_t>::max();
  const char* const end = word.data() + word.size();
  if (word.empty() || std::from_chars(word.data(), end, value).ptr != end) return std::nullopt;
  return value;
}

bool is_numeral(std::string_view word) {
  return !word.starts_with('e') && !word.starts_with('E') && has_digit(word) &&
         word.find_first_not_of("0123456789+-.,eE") == std::string_view::npos;
}

std::string simplified(std::string_view name) {
  std::string result;
  for (const char c : name) {
    if (is_letter(c) || is_digit(c) || !is_ascii(c)) result += to_lower(c);
  }
  return result;
}

}  // namespace ivbdd::detail
