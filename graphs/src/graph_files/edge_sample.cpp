// Samples an edge list, and knows what people call its columns.
#include "graph_files/edge_sample.hpp"

#include <algorithm>

#include "graph_files/edge_rows.hpp"

namespace ivbdd::detail {
namespace {

constexpr std::size_t sample_size = 200;
constexpr std::size_t most_title_rows = 5;

struct EndNames {
  std::string_view first;
  std::string_view second;
  /// Whether tables of intervals, too, have such columns.
  bool of_intervals = false;
};

// As column_key() leaves them, so "1" and "2" stand for "node1" and "Vertex 2".
constexpr std::array<EndNames, 13> end_names{{{"source", "target"},
                                              {"source", "destination"},
                                              {"source", "dest"},
                                              {"src", "dst"},
                                              {"src", "dest"},
                                              {"origin", "destination"},
                                              {"parent", "child"},
                                              {"tail", "head"},
                                              {"u", "v"},
                                              {"1", "2"},
                                              {"a", "b"},
                                              {"from", "to", true},
                                              {"start", "end", true}}};

/// "FromNodeId" and "from_vertex" are both "from". A bare "1" or "a" is a vertex, and has no key.
std::string column_key(std::string_view name) {
  std::string key = simplified(name);
  if (key == "1" || key == "2" || key == "a" || key == "b") return {};
  for (const std::string_view filler : {"node", "vertex", "id"}) {
    const std::size_t found = key.find(filler);
    if (found != std::string::npos) key.erase(found, filler.size());
  }
  return key;
}

std::optional<EndColumns> columns_named(const SampledRow& row, const EndNames& names) {
  const auto column_of = [&](std::string_view key) {
    const auto found =
        std::find_if(row.fields.begin(), row.fields.end(),
                     [&](const std::string& name) { return column_key(name) == key; });
    return static_cast<std::size_t>(found - row.fields.begin());
  };
  const EndColumns columns{column_of(names.first), column_of(names.second)};
  if (std::max(columns[0], columns[1]) == row.fields.size()) return std::nullopt;
  return columns;
}

}  // namespace

std::vector<SampledRow> sample_edge_rows(std::string_view text, char separator,
                                         const GraphFileOptions& options) {
  std::vector<SampledRow> sample;
  for (EdgeRows rows(text, separator, options); sample.size() < sample_size && rows.next();) {
    SampledRow& row = sample.emplace_back();
    row.line = rows.line_number();
    row.has_attributes = rows.has_attributes();
    for (const EdgeField& field : rows.fields()) row.fields.emplace_back(field.text);
  }
  return sample;
}

EdgeSample possible_headers(EdgeSample sample) {
  return sample.first(std::min(sample.size(), most_title_rows + 1));
}

std::optional<EndColumns> columns_by_usual_names(const SampledRow& row) {
  for (const EndNames& names : end_names) {
    if (const auto columns = columns_named(row, names)) return columns;
  }
  return std::nullopt;
}

bool is_header_of_edges_only(const SampledRow& row) {
  const auto is_attribute = [](const std::string& name) {
    constexpr std::array<std::string_view, 7> keys{"",     "weight", "type", "label",
                                                   "name", "key",    "value"};
    return std::find(keys.begin(), keys.end(), column_key(name)) != keys.end();
  };
  const auto are_in_row = [&](const EndNames& names) {
    return !names.of_intervals && columns_named(row, names);
  };
  const auto attributes = std::count_if(row.fields.begin(), row.fields.end(), is_attribute);
  return std::ssize(row.fields) - attributes <= 3 &&
         std::any_of(end_names.begin(), end_names.end(), are_in_row);
}

}  // namespace ivbdd::detail
