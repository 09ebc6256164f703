// Separators, quotes and comments in edge lists.
#include "graph_files/edge_rows.hpp"

#include <algorithm>
#include <array>

#include "graph_files/graph_draft.hpp"
#include "input/source.hpp"

namespace ivbdd::detail {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// Spreadsheets write a line such as "sep=;".
bool declares_separator(std::string_view line) {
  return line.size() == 5 && line.starts_with("sep=");
}

/// Or the fence around text that was copied from Markdown.
bool is_comment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//") ||
         line.starts_with("```");
}

bool is_arrow(const EdgeField& field) {
  return !field.quoted && is_one_of(field.text, "- -- -> <->");
}

/// The line without quoted text, attributes and comment, in which separators mean nothing.
std::string skeleton_of(std::string_view line) {
  std::string skeleton;
  bool in_quotes = false;
  for (const char c : line) {
    if (c == '"') in_quotes = !in_quotes;
    if (!in_quotes) skeleton += c;
  }
  const std::size_t end = std::min(skeleton.find("{'"), skeleton.find(" # "));
  return std::string(without_outer_blanks(std::string_view(skeleton).substr(0, end)));
}

/// Of several, the one least likely to be part of a name.
std::optional<char> separator_of(std::string_view skeleton) {
  std::string_view words = skeleton;
  const std::string_view first = take_word(words);
  const std::string_view second = take_word(words);
  const bool comma_is_decimal = is_numeral(without_outer_blanks(words)) &&
                                first.find(',') == npos && second.find(',') == npos;
  for (const char separator : {'\t', ';', ',', '|', blank_separator}) {
    if (separator == ',' && comma_is_decimal) continue;
    if (skeleton.find(separator) != npos) return separator;
  }
  return std::nullopt;
}

bool has_field_with_space(std::string_view skeleton) {
  for (std::size_t begin = 0; begin < skeleton.size();) {
    const std::size_t end = std::min(skeleton.find('\t', begin), skeleton.size());
    if (without_outer_blanks(skeleton.substr(begin, end - begin)).find(' ') != npos) return true;
    begin = end + 1;
  }
  return false;
}

}  // namespace

char guess_edge_separator(std::string_view text) {
  constexpr std::size_t sample_size = 100;
  std::string votes;
  bool tabs_protect_spaces = false;
  for (LineScanner lines(text); votes.size() < sample_size && lines.next();) {
    const std::string_view line = without_outer_blanks(lines.line());
    if (declares_separator(lines.line())) return lines.line().back();
    if (is_comment(line)) continue;
    const std::string skeleton = skeleton_of(line.substr(0, GraphLimits().line_length));
    const auto separator = separator_of(skeleton);
    if (separator) votes += *separator;
    if (separator == '\t' && has_field_with_space(skeleton)) tabs_protect_spaces = true;
  }
  if (votes.empty()) return blank_separator;
  // People mix tabs and spaces freely, unless the names hold spaces.
  if (!tabs_protect_spaces && votes.find(blank_separator) != npos) {
    std::replace(votes.begin(), votes.end(), '\t', blank_separator);
  }
  constexpr std::array candidates{'\t', ';', ',', '|', blank_separator};
  return *std::max_element(candidates.begin(), candidates.end(), [&](char a, char b) {
    return std::count(votes.begin(), votes.end(), a) < std::count(votes.begin(), votes.end(), b);
  });
}

bool EdgeRows::next() {
  while (lines_.next()) {
    check_line_length(lines_, options_);
    const std::string_view trimmed = without_outer_blanks(line());
    if (is_comment(trimmed)) {
      note_comment(trimmed);
    } else if (!declares_separator(line())) {
      split_line();
      if (fields_.empty()) continue;
      has_rows_ = true;
      return true;
    }
  }
  return false;
}

void EdgeRows::note_comment(std::string_view comment) {
  if (comment.size() == 1 || is_blank(comment[1])) return;
  if (first_tight_comment_ == 0) first_tight_comment_ = line_number();
  const bool like_row =
      has_rows_ && separator_ != blank_separator && comment.find(separator_) != npos;
  if (like_row && first_row_like_comment_ == 0) first_row_like_comment_ = line_number();
}

void EdgeRows::split_line() {
  fields_.clear();
  unescaped_.clear();
  has_attributes_ = false;
  for (offset_ = 0; offset_ < line().size(); ++offset_) {
    skip_padding();
    if (offset_ == line().size() || at_comment()) break;
    has_attributes_ = (fields_.size() >= 2 && line()[offset_] == '{') ||
                      (!fields_.empty() && line().substr(offset_) == "{}");
    if (has_attributes_) break;
    fields_.push_back(line()[offset_] == '"' ? take_quoted_field() : take_plain_field());
  }
  while (!fields_.empty() && fields_.back().text.empty()) fields_.pop_back();
  if (separator_ == blank_separator && fields_.size() >= 3 && is_arrow(fields_[1])) {
    fields_.erase(fields_.begin() + 1);
  }
}

void EdgeRows::skip_padding() {
  const std::string_view text = line();
  const bool tabs_pad = separator_ != '\t';
  while (offset_ < text.size() && (text[offset_] == ' ' || (tabs_pad && text[offset_] == '\t'))) {
    ++offset_;
  }
}

// In place of a name, a # starts a comment only if a blank follows it.
bool EdgeRows::at_comment() const {
  const std::string_view rest = line().substr(offset_);
  if (!rest.starts_with('#') || (separator_ != blank_separator && separator_ != '\t')) return false;
  return (rest.size() > 1 && rest[1] == ' ') ||
         (separator_ == blank_separator && fields_.size() >= 2);
}

EdgeField EdgeRows::take_plain_field() {
  const std::string_view text = line();
  const std::size_t begin = offset_;
  while (offset_ < text.size() && !is_separator(text[offset_])) ++offset_;
  return {.text = without_outer_blanks(text.substr(begin, offset_ - begin))};
}

EdgeField EdgeRows::take_quoted_field() {
  const std::string_view text = lines_.rest().substr(0, options_.limits.line_length);
  const std::size_t begin = offset_ + 1;
  std::size_t end = text.find('"', begin);
  while (end != npos && text.substr(end).starts_with("\"\"")) end = text.find('"', end + 2);
  if (end == npos) fail_at(options_, line_number(), "a quote is never closed");

  lines_.extend_past(end);
  offset_ = end + 1;
  if (separator_ != blank_separator) skip_padding();
  if (offset_ < line().size() && !is_separator(line()[offset_])) {
    fail_at(options_, line_number(), "text follows a closing quote in " + quote(line()));
  }

  const std::string_view content = without_outer_blanks(text.substr(begin, end - begin));
  if (content.find('"') == npos) return {.text = content, .quoted = true};
  std::string& unescaped = unescaped_.emplace_back();
  for (std::size_t index = 0; index < content.size(); index += content[index] == '"' ? 2 : 1) {
    unescaped += content[index];
  }
  return {.text = unescaped, .quoted = true};
}

}  // namespace ivbdd::detail
