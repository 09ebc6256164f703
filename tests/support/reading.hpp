// Reads text as a file, and gives what the readers' tests compare.
#pragma once

#include <ivbdd/errors.hpp>
#include <ivbdd/input.hpp>

#include <zlib.h>

#include <numeric>
#include <sstream>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace ivbdd::testing {

inline Dataset read(const std::string& name, const std::string& bytes,
                    const ReadOptions& options = {}) {
  return std::get<Dataset>(parse_input(name, bytes, options));
}

/// Options that differ from the defaults in one field.
template <class Field, class Value>
ReadOptions with(Field ReadOptions::*field, Value value, ReadOptions options = {}) {
  options.*field = value;
  return options;
}

/// The row and the reach of each label, as "2:1 1:1 3:2" with rows from 1; or the refusal.
inline std::string outcome(const std::string& name, const std::string& bytes,
                           const ReadOptions& options = {}) {
  try {
    const LabeledGraph labeled = read(name, bytes, options).labeled;
    std::ostringstream text;
    for (std::size_t label = 0; label < labeled.row_of_label.size(); ++label) {
      text << (label > 0 ? " " : "") << labeled.row_of_label[label] + 1 << ':'
           << labeled.graph.reach()[label];
    }
    return text.str();
  } catch (const InputError& error) {
    return error.what();
  }
}

inline std::string warnings_of(const Dataset& dataset) {
  return std::accumulate(dataset.warnings.begin(), dataset.warnings.end(), std::string());
}

/// The file with a column "color" that holds each row's label, from 1.
inline std::string with_labels(const Dataset& dataset) {
  std::vector<std::uint32_t> labels(dataset.labeled.graph.vertex_count());
  std::iota(labels.begin(), labels.end(), 0);
  std::ostringstream out;
  dataset.write_classes(out, "color", labels);
  return out.str();
}

inline std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string replaced;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    replaced.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return replaced.append(text);
}

/// ASCII text in UTF-16 or UTF-32, without a byte-order mark.
inline std::string widen(std::string_view text, std::size_t bytes, bool big_endian) {
  std::string wide(text.size() * bytes, '\0');
  for (std::size_t i = 0; i < text.size(); ++i)
    wide[i * bytes + (big_endian ? bytes - 1 : 0)] = text[i];
  return wide;
}

/// One gzip member; with `blocked`, marked as bgzip marks its members.
inline std::string gzip(std::string text, bool blocked = false) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::vector<Bytef> extra{'B', 'C', 2, 0, 0, 0};
  gz_header header{};
  header.extra = extra.data();
  header.extra_len = static_cast<uInt>(extra.size());
  if (blocked) deflateSetHeader(&stream, &header);
  std::string packed(deflateBound(&stream, text.size()) + 32, '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

}  // namespace ivbdd::testing
