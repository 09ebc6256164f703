// The entry points: decode a file, tell its format, and hand it to its reader.
#include <ivbdd/input.hpp>

#include <utility>

#include "graph_files/graph_files.hpp"
#include "input/bed.hpp"
#include "input/guess.hpp"
#include "input/rows.hpp"
#include "input/sample.hpp"
#include "input/table.hpp"

namespace ivbdd {
namespace {

using detail::Source;

TextFile to_text_file(Source source) {
  if (detail::find_invalid_utf8(source.text) != std::string::npos) {
    source.text = detail::to_utf8(source.text);
  }
  return {std::move(source.name), std::move(source.text)};
}

Dataset read_graph_file(const TextFile& file, Format format, const ReadOptions& options) {
  const auto read = format == Format::dimacs   ? detail::read_dimacs
                    : format == Format::graph6 ? detail::read_graph6
                                               : detail::read_edge_list;
  if (!options.group_column.empty()) {
    detail::fail_file(file.name, "--group applies to intervals, and this is a graph file");
  }
  detail::GraphFile graph = read(file.text, {.file = file.name,
                                             .skip_invalid = options.skip_invalid,
                                             .separator = options.separator,
                                             .header = options.header,
                                             .start_column = options.start_column,
                                             .end_column = options.end_column});
  Dataset dataset;
  dataset.name = file.name;
  dataset.format = format;
  dataset.labeled = std::move(graph.labeled);
  for (const std::string& warning : graph.warnings) {
    dataset.warnings.push_back(file.name + ": " + warning);
  }
  dataset.skipped_rows = graph.skipped_lines;
  dataset.rows = std::make_shared<detail::NamedVertices>(std::move(graph.vertex_names));
  return dataset;
}

/// Options on columns, a title, or a spreadsheet's separators make a BED file a table.
bool needs_table_reader(const Source& source, const ReadOptions& options) {
  if (!options.start_column.empty() || !options.end_column.empty() ||
      !options.group_column.empty() || options.separator || options.header == true) {
    return true;
  }
  return !detail::starts_as_plain_bed(source.text) &&
         detail::take_sample(source, options, Format::bed).fit >= detail::Fit::values;
}

Dataset read_dataset(Source source, Format format, const ReadOptions& options) {
  if (format == Format::bed && !needs_table_reader(source, options)) {
    return detail::read_bed(std::move(source), options);
  }
  if (format == Format::bed || format == Format::table) {
    return detail::read_table(std::move(source), options, format);
  }
  return read_graph_file(to_text_file(std::move(source)), format, options);
}

}  // namespace

Input parse_input(const std::string& name, std::string bytes, const ReadOptions& options) {
  Source source = detail::decode(name, std::move(bytes));
  std::vector<std::string> warnings;
  if (const std::size_t bad = detail::find_invalid_utf8(source.text); bad != std::string::npos) {
    warnings.push_back(source.locate(std::string_view(source.text).substr(bad),
                                     "the text is not UTF-8, and was read as Windows-1252"));
  }
  const Format format =
      options.format ? *options.format : detail::guess_format(source, options, warnings);
  if (format == Format::dddmp) return to_text_file(std::move(source));
  Dataset dataset = read_dataset(std::move(source), format, options);
  dataset.warnings.insert(dataset.warnings.begin(), warnings.begin(), warnings.end());
  return dataset;
}

Input read_input(const std::string& path, const ReadOptions& options) {
  return parse_input(detail::display_name(path), detail::read_bytes(path), options);
}

TextFile read_text_file(const std::string& path) {
  return to_text_file(detail::decode(detail::display_name(path), detail::read_bytes(path)));
}

}  // namespace ivbdd
