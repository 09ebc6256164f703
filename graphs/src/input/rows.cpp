// Writes rows back with one more column.
#include "input/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <stdexcept>

#include "input/strings.hpp"

namespace ivbdd {
namespace detail {
namespace {

/// Copies a file's text to a stream, in the file's encoding, adding cells on the way.
class RowWriter {
 public:
  RowWriter(std::ostream& out, const TextRows& rows) : out_(out), rows_(rows) {
    out_ << rows_.source.byte_order_mark;
  }

  void add_cell(const RowSpan& row, std::string_view cell) {
    copy_until(row.offset + row.size);
    if (row.separator == wide_gap) {
      buffer_ += "  ";
    } else {
      for (std::size_t cells = row.cells; cells < rows_.width; ++cells) buffer_ += row.separator;
      buffer_ += row.separator;
    }
    if (row.quoted) buffer_ += '"';
    buffer_ += cell;
    if (row.quoted) buffer_ += '"';
    if (buffer_.size() >= flush_bytes) flush();
  }

  void finish() {
    copy_until(rows_.source.text.size());
    flush();
  }

 private:
  static constexpr std::size_t flush_bytes = std::size_t{1} << 16;

  void copy_until(std::size_t offset) {
    buffer_.append(rows_.source.text.data() + copied_, offset - copied_);
    copied_ = offset;
  }

  void flush() {
    if (const char* encoding = rows_.source.wide_encoding) buffer_ = encode_wide(buffer_, encoding);
    out_ << buffer_;
    buffer_.clear();
  }

  std::ostream& out_;
  const TextRows& rows_;
  std::string buffer_;
  std::size_t copied_ = 0;
};

/// "color", or else the first of "color_2", "color_3", ... that is free.
std::string free_name(std::string_view wanted, std::span<const std::string> taken) {
  std::vector<std::string> lower;
  for (const std::string& name : taken) lower.push_back(to_lower(name));
  std::string name(wanted);
  for (int number = 2; std::ranges::count(lower, to_lower(name)) > 0; ++number) {
    name = fmt::format("{}_{}", wanted, number);
  }
  return name;
}

std::string csv_cell(std::string_view text) {
  if (text.find_first_of(",\"\r\n") == std::string_view::npos && text == trim(text)) {
    return std::string(text);
  }
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

}  // namespace

VertexText TextRows::text(std::size_t row) const {
  VertexText text = describe(view(data[kept[row]]));
  if (text.name.empty()) text.name = std::to_string(kept[row] + 1);
  return text;
}

void TextRows::write(std::ostream& out, const NewColumn& column) const {
  const std::string name = free_name(column.name, column_names);
  RowWriter writer(out, *this);
  auto header = headers.begin();
  std::size_t row = 0;
  for (std::size_t place = 0; place < data.size(); ++place) {
    for (; header != headers.end() && header->offset < data[place].offset; ++header) {
      writer.add_cell(*header, name);
    }
    const bool is_vertex = row < kept.size() && kept[row] == place;
    const std::uint32_t value = is_vertex ? column.value_of_row[row++] : NewColumn::none;
    std::array<char, 10> cell{'.'};
    char* end = cell.data() + 1;
    if (value != NewColumn::none) {
      const std::uint32_t number = (column.holds_rows ? kept[value] : value) + 1;
      end = std::to_chars(cell.data(), cell.data() + cell.size(), number).ptr;
    }
    writer.add_cell(data[place], {cell.data(), end});
  }
  for (; header != headers.end(); ++header) writer.add_cell(*header, name);
  writer.finish();
}

VertexText NamedVertices::text(std::size_t row) const { return {names_[row], {}, {}, {}}; }

void NamedVertices::write(std::ostream& out, const NewColumn& column) const {
  const std::array<std::string, 1> first{"vertex"};
  out << first[0] << ',' << csv_cell(free_name(column.name, first)) << '\n';
  for (std::size_t row = 0; row < names_.size(); ++row) {
    const std::uint32_t value = column.value_of_row[row];
    out << csv_cell(names_[row]) << ',';
    if (value == NewColumn::none) {
      out << ".\n";
    } else {
      out << (column.holds_rows ? csv_cell(names_[value]) : std::to_string(value + 1)) << '\n';
    }
  }
}

}  // namespace detail

namespace {

std::vector<std::uint32_t> in_row_order(const LabeledGraph& labeled,
                                        std::span<const std::uint32_t> value_of_label) {
  if (value_of_label.size() != labeled.row_of_label.size()) {
    throw std::invalid_argument("a new column needs one value for each vertex");
  }
  std::vector<std::uint32_t> value_of_row(value_of_label.size());
  for (std::size_t label = 0; label < value_of_label.size(); ++label) {
    value_of_row[labeled.row_of_label[label]] = value_of_label[label];
  }
  return value_of_row;
}

}  // namespace

VertexText Dataset::vertex_text(Label label) const {
  return rows->text(labeled.row_of_label.at(label));
}

void Dataset::write_classes(std::ostream& out, std::string_view column,
                            std::span<const std::uint32_t> class_of_label) const {
  rows->write(out, {column, in_row_order(labeled, class_of_label)});
}

void Dataset::write_partners(std::ostream& out, std::span<const Label> partner_of_label) const {
  detail::NewColumn column{"partner", in_row_order(labeled, partner_of_label), true};
  for (std::uint32_t& partner : column.value_of_row) {
    if (partner != no_partner) partner = labeled.row_of_label.at(partner);
  }
  rows->write(out, column);
}

}  // namespace ivbdd
