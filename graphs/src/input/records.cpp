// The CSV splitter. Cells are views into the text, so that rows can be written back untouched.
#include "input/records.hpp"

#include <algorithm>

#include "input/limits.hpp"
#include "input/rows.hpp"
#include "input/strings.hpp"
#include "input/values.hpp"

namespace ivbdd::detail {

constexpr std::size_t npos = std::string_view::npos;

std::string Cell::content() const {
  if (!quoted) return to_utf8(text);
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    plain += text[i];
    if (text[i] == '"') ++i;
  }
  return to_utf8(plain);
}

std::size_t Record::filled() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].text.empty()) --count;
  return count;
}

bool is_comment(const Record& record) {
  const std::string_view text = trim(record.text);
  if (!text.starts_with('#')) return false;
  if (text.starts_with("# ") || text.starts_with("##")) return true;
  const auto is_value = [](const Cell& cell) { return kind_of(cell.text) != Kind::none; };
  return record.cells.size() < 3 || std::ranges::none_of(record.cells, is_value);
}

bool Records::next(Record& record) {
  while (position_ < text_.size()) {
    read_row(record);
    if (!is_decoration(record.text)) return true;
  }
  return false;
}

void Records::read_row(Record& record) {
  const std::size_t begin = position_;
  record.cells.clear();
  record.fault = Record::Fault::none;
  if (text_.substr(position_).starts_with("\uFEFF")) position_ += 3;
  while (true) {
    const Cell cell = read_cell(record);
    if (record.cells.size() < max_columns) {
      record.cells.push_back(cell);
    } else {
      record.fault = Record::Fault::too_wide;
    }
    if (is_gap(separator_)) position_ = after_padding(position_);
    if (ends_row(position_)) break;
    if (!is_gap(separator_)) ++position_;
  }
  record.text = text_.substr(begin, position_ - begin);
  position_ += text_.substr(position_).starts_with("\r\n") ? 2 : 1;
}

Cell Records::read_cell(Record& record) {
  const std::size_t begin = position_ = after_padding(position_);
  if (!ends_row(begin) && text_[begin] == '"') {
    const std::size_t close = closing_quote();
    if (close == npos) {
      // TSV is often written without any quoting.
      if (separator_ != '\t') record.fault = Record::Fault::open_quote;
    } else if (ends_cell(close + 1) || ends_cell(after_padding(close + 1))) {
      position_ = after_padding(close + 1);
      return {trim(text_.substr(begin + 1, close - begin - 1)), true};
    } else {
      position_ = close;
    }
  }
  while (!ends_cell(position_)) ++position_;
  return {trim(text_.substr(begin, position_ - begin))};
}

std::size_t Records::closing_quote() const {
  std::size_t close = text_.find('"', position_ + 1);
  while (close != npos && text_.substr(close).starts_with("\"\""))
    close = text_.find('"', close + 2);
  if (close == npos || ends_cell(close + 1) || ends_cell(after_padding(close + 1))) return close;
  // As in "Big" talk: text may follow the quote, but not on another line.
  const std::string_view inside = text_.substr(position_, close - position_);
  return std::ranges::any_of(inside, is_line_end) ? npos : close;
}

bool Records::ends_row(std::size_t position) const {
  return position >= text_.size() || is_line_end(text_[position]);
}

bool Records::ends_cell(std::size_t position) const {
  if (ends_row(position)) return true;
  const char c = text_[position];
  if (!is_gap(separator_)) return c == separator_;
  if (c != ' ' || separator_ == ' ') return is_blank(c);
  return ends_row(position + 1) || is_blank(text_[position + 1]);
}

std::size_t Records::after_padding(std::size_t position) const {
  while (position < text_.size() && is_blank(text_[position]) &&
         (is_gap(separator_) || text_[position] != separator_)) {
    ++position;
  }
  return position;
}

}  // namespace ivbdd::detail
