// Splits the lines of an edge list into fields.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "graph_files/graph_files.hpp"
#include "graph_files/scanning.hpp"

namespace ivbdd::detail {

/// Stands for any run of spaces and tabs.
inline constexpr char blank_separator = ' ';

/// The separator that most of the first lines use.
[[nodiscard]] char guess_edge_separator(std::string_view text);

struct EdgeField {
  /// Without quotes and outer blanks.
  std::string_view text;
  bool quoted = false;
};

/// Steps through the rows that are neither empty nor comments.
class EdgeRows {
 public:
  EdgeRows(std::string_view text, char separator, const GraphFileOptions& options)
      : options_(options), lines_(text), separator_(separator) {}

  /// False at the end. Throws InputError for an overlong line and for broken quoting, after which
  /// it is unknown where the next row starts.
  bool next();

  /// Without an arrow between the names, and without whatever ends the row: empty fields, a
  /// comment or NetworkX's attributes. Valid until the next row.
  [[nodiscard]] const std::vector<EdgeField>& fields() const { return fields_; }
  [[nodiscard]] bool has_attributes() const { return has_attributes_; }
  [[nodiscard]] std::string_view line() const { return lines_.line(); }
  [[nodiscard]] std::size_t line_number() const { return lines_.number(); }
  /// The line of the first comment without a blank after its mark, as in "#b c"; else 0.
  [[nodiscard]] std::size_t first_tight_comment() const { return first_tight_comment_; }
  /// The same for one that stands below a row and holds a separator other than blanks.
  [[nodiscard]] std::size_t first_row_like_comment() const { return first_row_like_comment_; }

 private:
  void note_comment(std::string_view comment);
  void split_line();
  [[nodiscard]] bool is_separator(char c) const {
    return separator_ == blank_separator ? is_blank(c) : c == separator_;
  }
  void skip_padding();
  [[nodiscard]] bool at_comment() const;
  EdgeField take_plain_field();
  EdgeField take_quoted_field();

  const GraphFileOptions& options_;
  LineScanner lines_;
  char separator_;
  std::size_t offset_ = 0;
  std::vector<EdgeField> fields_;
  /// The text of fields that had doubled quotes.
  std::deque<std::string> unescaped_;
  bool has_attributes_ = false;
  bool has_rows_ = false;
  std::size_t first_tight_comment_ = 0;
  std::size_t first_row_like_comment_ = 0;
};

}  // namespace ivbdd::detail
