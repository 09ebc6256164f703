// Lines, words and numbers of graph files.
#include "graph_files/scanning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

namespace ivbdd::detail {

bool LineScanner::next() {
  if (next_begin_ == text_.size()) return false;
  begin_ = end_ = next_begin_;
  while (end_ < text_.size() && text_[end_] != '\n' && text_[end_] != '\r') ++end_;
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

std::string_view take_word(std::string_view& text) {
  const auto begin = std::find_if_not(text.begin(), text.end(), is_blank);
  const auto end = std::find_if(begin, text.end(), is_blank);
  text = {end, text.end()};
  return {begin, end};
}

std::optional<std::uint64_t> whole_number(std::string_view word) {
  std::uint64_t value = std::numeric_limits<std::uint64_t>::max();
  const char* const end = word.data() + word.size();
  if (word.empty() || std::from_chars(word.data(), end, value).ptr != end) return std::nullopt;
  return value;
}

bool is_numeral(std::string_view word) {
  return !word.starts_with('e') && !word.starts_with('E') &&
         std::any_of(word.begin(), word.end(), is_decimal_digit) &&
         word.find_first_not_of("0123456789+-.,eE") == std::string_view::npos;
}

std::string simplified(std::string_view name) {
  std::string result;
  for (const char c : name) {
    if (c >= 'A' && c <= 'Z') result += static_cast<char>(c - 'A' + 'a');
    if ((c >= 'a' && c <= 'z') || is_decimal_digit(c) || (c & 0x80) != 0) result += c;
  }
  return result;
}

std::string cited(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string result = "\"";
  for (const char c : text) {
    const bool continues_character = (c & 0xC0) == 0x80;
    if (result.size() > longest + (continues_character ? 3 : 0)) return result + "...\"";
    result += is_control(c) ? fmt::format("\\x{:02X}", static_cast<int>(c)) : std::string(1, c);
  }
  return result + '"';
}

}  // namespace ivbdd::detail
