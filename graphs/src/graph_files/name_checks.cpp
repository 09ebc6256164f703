// Faults of single names, and doubts about all names together.
#include "graph_files/name_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "input/source.hpp"

namespace ivbdd::detail {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// "7" for "007", "7.0" and "7E+00". Empty if the name is no other spelling of a whole number.
std::string plain_spelling(const std::string& name) {
  if (!is_numeral(name) || (is_digits(name) && name.front() != '0')) return {};
  double value = 0;
  const auto [stop, error] = std::from_chars(name.data(), name.data() + name.size(), value);
  if (error != std::errc() || stop != name.data() + name.size() || value != std::floor(value))
    return {};
  const std::string plain = fmt::format("{:.0f}", value);
  return plain == name ? "" : plain;
}

}  // namespace

std::optional<std::string_view> fault_of_name(const EdgeField& field) {
  const std::string_view name = field.text;
  if (name.empty()) return "a vertex has no name";
  if (std::any_of(name.begin(), name.end(), is_control)) return "a name has a control character";
  if (field.quoted) return std::nullopt;
  const bool opens = name.front() == '(' || name.front() == '[' || name.front() == '{';
  if (opens && name.find_first_of(")]}") == npos) return "a bracket is left open; quote the name";
  if (name.back() == ',' || name.back() == ';' || name.back() == ':') {
    return "a name ends in a separator; quote it, or use --separator";
  }
  if (name.find(" # ") != npos) return "a # may start a comment; remove it, or quote the name";
  return std::nullopt;
}

void doubt_names(const NameTable& table, GraphDraft& draft) {
  for (const std::string& name : table.names()) {
    const std::string plain = plain_spelling(name);
    if (plain.empty() || !table.contains(plain)) continue;
    draft.warn(
        fmt::format("names are text, so {} and {} are two vertices", quote(name), quote(plain)));
    break;
  }
  for (const char* const mark :
       {"NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None"}) {
    if (table.contains(mark)) {
      draft.warn(fmt::format("{} is read as a vertex, not as a missing value", quote(mark)));
    }
  }
}

}  // namespace ivbdd::detail
