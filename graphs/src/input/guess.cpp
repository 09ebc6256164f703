// The names of the formats, and the guess at a file's.
#include "input/guess.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "graph_files/graph_files.hpp"
#include "input/bed.hpp"
#include "input/column_names.hpp"
#include "input/sample.hpp"
#include "input/strings.hpp"

namespace ivbdd {
namespace {

/// In the order of Format: each one's name, then its extensions.
constexpr std::array<std::string_view, 6> format_names{
    "bed bed3 bed4 bed5 bed6 bed9 bed12 bedgraph bdg bg narrowpeak broadpeak gappedpeak",
    "table csv tsv tab psv",
    "dimacs col clq",
    "edges edgelist edge-list el ncol",
    "graph6 g6 s6",
    "dddmp bdd add"};

}  // namespace

std::string_view format_name(Format format) {
  std::string_view names = format_names.at(static_cast<std::size_t>(format));
  return detail::take_word(names);
}

std::optional<Format> format_named(std::string_view name) {
  for (std::size_t i = 0; i < format_names.size(); ++i) {
    if (detail::is_one_of(detail::to_lower(name), format_names[i])) return static_cast<Format>(i);
  }
  return std::nullopt;
}

namespace detail {
namespace {

std::string extension_of(std::string_view name) {
  std::string lower = to_lower(name);
  for (const std::string_view packed : {".gz", ".bgz"}) {
    if (lower.ends_with(packed)) lower.resize(lower.size() - packed.size());
  }
  const std::size_t dot = lower.rfind('.');
  return dot == std::string::npos ? "" : lower.substr(dot + 1);
}

/// The comments that a file starts with, and its first other line.
std::pair<std::string_view, std::string_view> split_preamble(std::string_view text) {
  for (Lines lines(text); !lines.done();) {
    const std::string_view line = trim(lines.next());
    if (!line.empty() && !line.starts_with('#') && !line.starts_with('%')) {
      return {{text.data(), line.data()}, line};
    }
  }
  return {text, {}};
}

/// These look like tables, but a guess at their columns would be wrong.
void refuse_other_tracks(const Source& source, std::string_view extension) {
  if (is_one_of(extension, "gff gff3 gtf") || source.text.starts_with("##gff-version")) {
    source.fail("GFF and GTF are read only as a table: use --start 4 --end 5 --group 1 --closed");
  }
  if (is_one_of(extension, "vcf sam bedpe wig") || source.text.starts_with("##fileformat=VCF")) {
    source.fail(
        "this kind of genome track is not read: convert it to BED, or name its columns "
        "with --start, --end and --group");
  }
}

/// Rows of two whole numbers and no header are intervals or edges with equal right.
bool is_pairs_of_integers(const Sample& sample) {
  const auto is_pair = [](const SampleRow& row) {
    return row.filled() == 2 && is_digits(row.cells[0]) && is_digits(row.cells[1]);
  };
  const auto pairs = static_cast<std::size_t>(std::ranges::count_if(sample.data, is_pair));
  return !sample.header && 2 * pairs > sample.data.size();
}

bool speaks_of_a_graph(std::string_view comments) {
  const std::string lower = to_lower(comments.substr(0, 4096));
  return std::ranges::any_of(
      std::array{"edges", "edge list", "nodeid", "undirected"},
      [&](const char* word) { return lower.find(word) != std::string::npos; });
}

bool names_intervals(const Sample& sample) {
  return sample.fit == Fit::names_and_values ||
         (sample.fit == Fit::names &&
          (sample.data.empty() ||
           std::ranges::any_of(named_pairs(sample.header->cells), &NamedPair::plain)));
}

}  // namespace

Format guess_format(const Source& source, const ReadOptions& options,
                    std::vector<std::string>& warnings) {
  const auto [comments, first_line] = split_preamble(source.text);
  if (first_line.starts_with(".ver ")) return Format::dddmp;
  const std::string extension = extension_of(source.name);
  const std::optional<Format> named = format_named(extension);
  if (named && named != Format::table) return *named;

  const Likeness bed = looks_like_bed(source.text);
  if (!options.start_column.empty() || !options.end_column.empty()) {
    return bed == Likeness::yes ? Format::bed : Format::table;
  }
  refuse_other_tracks(source, extension);
  if (bed == Likeness::yes) return Format::bed;
  const std::optional<GraphFormat> graph = detect_graph_format(source.text);
  if (!named && graph == GraphFormat::dimacs) return Format::dimacs;
  if (!named && graph == GraphFormat::graph6) return Format::graph6;

  const Sample sample = take_sample(source, options, Format::table);
  if (names_intervals(sample)) return Format::table;
  const bool pairs = !named && is_pairs_of_integers(sample);
  if (graph == GraphFormat::edge_list || (pairs && speaks_of_a_graph(comments))) {
    warnings.push_back(source.name + ": read as an edge list; for intervals, use --format table");
    return Format::edge_list;
  }
  if (pairs) {
    source.fail(
        "two columns of whole numbers without a header may be intervals or the edges of a "
        "graph. Say which with --format table or --format edges");
  }
  if (!named && bed == Likeness::perhaps && options.group_column.empty()) {
    warnings.push_back(fmt::format(
        "{}: read as BED, so rows that differ in column 1 never meet; otherwise use --start 2 "
        "--end 3, or --format edges for a graph",
        source.name));
    return Format::bed;
  }
  return Format::table;
}

}  // namespace detail
}  // namespace ivbdd
