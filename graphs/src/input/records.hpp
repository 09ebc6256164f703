// Splits a table's text into rows and cells.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ivbdd::detail {

struct Cell {
  /// Trimmed and without the outer quotes; inner ones are still doubled.
  std::string_view text;
  bool quoted = false;

  /// As the user meant it, in UTF-8.
  [[nodiscard]] std::string content() const;
};

struct Record {
  enum class Fault { none, open_quote, too_wide };

  /// Without its line end. Quoted cells may hold others.
  std::string_view text;
  std::vector<Cell> cells;
  Fault fault = Fault::none;

  /// A cell that the row lacks is empty, at the row's end.
  [[nodiscard]] Cell operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : Cell{text.substr(text.size())};
  }
  /// The number of cells up to the last that is not empty.
  [[nodiscard]] std::size_t filled() const;
};

/// A row that starts with #, unless it holds values as "#12,9:00,9:30" does. "# " always is one.
[[nodiscard]] bool is_comment(const Record& record);

/// Follows RFC 4180, but takes any line ends, blanks around quotes, and quotes within a cell. A
/// quote that is never closed is an ordinary character, so that it cannot swallow other rows.
class Records {
 public:
  Records(std::string_view text, char separator) : text_(text), separator_(separator) {}

  /// Reads the next row that is not blank or a ruler; false at the end.
  bool next(Record& record);

 private:
  void read_row(Record& record);
  Cell read_cell(Record& record);
  /// The place of the quote that closes the cell at the current position, or npos.
  [[nodiscard]] std::size_t closing_quote() const;
  [[nodiscard]] bool ends_cell(std::size_t position) const;
  [[nodiscard]] bool ends_row(std::size_t position) const;
  [[nodiscard]] std::size_t after_padding(std::size_t position) const;

  std::string_view text_;
  char separator_;
  std::size_t position_ = 0;
};

}  // namespace ivbdd::detail
