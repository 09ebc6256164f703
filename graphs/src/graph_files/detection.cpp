// Tells graph files from each other, and edge lists from tables of intervals.
#include "graph_files/detection.hpp"

#include <ivbdd/errors.hpp>

#include <algorithm>
#include <array>

#include "graph_files/edge_rows.hpp"
#include "graph_files/edge_sample.hpp"
#include "graph_files/graph_files.hpp"

namespace ivbdd::detail {
namespace {

bool is_month_or_weekday(std::string_view word) {
  constexpr std::array<std::string_view, 19> names{
      "january",   "february",  "march",   "april",    "may",      "june",   "july",
      "august",    "september", "october", "november", "december", "monday", "tuesday",
      "wednesday", "thursday",  "friday",  "saturday", "sunday"};
  return word.size() >= 3 && std::any_of(names.begin(), names.end(), [&](std::string_view name) {
           return name.starts_with(word);
         });
}

/// Such as "Ada" or "v12", but no number, date or time.
bool is_word(std::string_view name) {
  const std::string stem = simplified(name.substr(0, name.find_last_not_of("0123456789") + 1));
  return !stem.empty() && !has_digit(stem) && !is_month_or_weekday(stem);
}

bool is_pair_of_words(const SampledRow& row) {
  return is_word(row.field(0)) && is_word(row.field(1)) &&
         (row.fields.size() == 2 || (row.fields.size() == 3 && is_numeral(row.fields[2])));
}

bool is_from_networkx(const SampledRow& row) {
  return row.has_attributes && row.fields.size() == 2;
}

bool looks_like_edge_list(std::string_view text) {
  std::vector<SampledRow> sample;
  try {
    sample = sample_edge_rows(text, guess_edge_separator(text), GraphFileOptions());
  } catch (const InputError&) {
    return false;
  }
  std::erase_if(sample, [](const SampledRow& row) { return row.fields.size() < 2; });
  if (sample.empty()) return false;
  const EdgeSample headers = possible_headers(sample);
  if (std::any_of(headers.begin(), headers.end(), is_header_of_edges_only)) return true;
  if (std::all_of(sample.begin(), sample.end(), is_from_networkx)) return true;
  // The first row may be a header, and alone it may be that of a table without rows.
  return sample.size() > 1 && is_word(sample.front().field(1)) &&
         std::all_of(sample.begin() + 1, sample.end(), is_pair_of_words);
}

}  // namespace

std::optional<GraphFormat> detect_graph_format(std::string_view text) {
  if (looks_like_dimacs(text)) return GraphFormat::dimacs;
  if (looks_like_graph6(text)) return GraphFormat::graph6;
  if (looks_like_edge_list(text)) return GraphFormat::edge_list;
  return std::nullopt;
}

}  // namespace ivbdd::detail
