// A file's rows, kept so that they can be shown and written back with one more column.
#pragma once

#include <ivbdd/input.hpp>

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/source.hpp"

namespace ivbdd::detail {

/// The values of a new column, one for each row that is a vertex.
struct NewColumn {
  static constexpr std::uint32_t none = Dataset::no_partner;

  std::string_view name;
  /// From 0.
  std::vector<std::uint32_t> value_of_row;
  /// Whether a value is itself a row.
  bool holds_rows = false;
};

class Rows {
 public:
  virtual ~Rows() = default;
  [[nodiscard]] virtual VertexText text(std::size_t row) const = 0;
  virtual void write(std::ostream& out, const NewColumn& column) const = 0;
};

/// The separator of columns that are aligned with two spaces or more.
constexpr char wide_gap = '\0';

constexpr bool is_gap(char separator) { return separator == ' ' || separator == wide_gap; }

/// Where a row is, without its line end, and how a cell is added to it.
struct RowSpan {
  std::size_t offset = 0;
  std::uint32_t size = 0;
  std::uint16_t cells = 0;
  char separator = '\t';
  bool quoted = false;
};

/// The rows of a BED file or a table. Whatever lies between them is copied as it is.
struct TextRows final : Rows {
  explicit TextRows(Source file) : source(std::move(file)) {}

  [[nodiscard]] VertexText text(std::size_t row) const override;
  void write(std::ostream& out, const NewColumn& column) const override;

  [[nodiscard]] std::string_view view(const RowSpan& span) const {
    return {source.text.data() + span.offset, span.size};
  }

  Source source;
  /// A header may come again where files were joined.
  std::vector<RowSpan> headers;
  std::vector<std::string> column_names;
  /// Every data row, skipped or not.
  std::vector<RowSpan> data;
  /// For each row that is a vertex, its place in `data`.
  std::vector<std::uint32_t> kept;
  /// Rows with fewer cells are padded, so that the new column lines up.
  std::size_t width = 0;
  std::function<VertexText(std::string_view row)> describe;
};

/// The vertices of a graph file, written as a table of name and value.
class NamedVertices final : public Rows {
 public:
  explicit NamedVertices(std::vector<std::string> names) : names_(std::move(names)) {}

  [[nodiscard]] VertexText text(std::size_t row) const override;
  void write(std::ostream& out, const NewColumn& column) const override;

 private:
  std::vector<std::string> names_;
};

}  // namespace ivbdd::detail
