// Writes the part of DDDMP that other packages agree on: version 2.0, text, ids as the extra field,
// both name lists, regular then-edges, no comments and no root names.
#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <stdexcept>
#include <unordered_set>

#include <ivbdd/dddmp.hpp>

#include "formats/excerpt.hpp"

namespace ivbdd {
namespace {

void require_word(std::string_view text) {
  const auto breaks_word = [](unsigned char byte) { return byte <= ' ' || byte == 0x7f; };
  if (text.empty() || std::ranges::any_of(text, breaks_word)) {
    throw std::invalid_argument("a DDDMP name must be one word, not " + detail::excerpt(text));
  }
}

void check_header(const DddmpHeader& header) {
  if (!header.title.empty()) require_word(header.title);
  std::unordered_set<std::string_view> names;
  std::unordered_set<Variable> variables;
  for (const NamedVariable& entry : header.variables) {
    require_word(entry.name);
    if (!names.insert(entry.name).second || !variables.insert(entry.variable).second) {
      throw std::invalid_argument(
          fmt::format("the variable {} is repeated", detail::excerpt(entry.name)));
    }
  }
}

std::vector<NamedVariable> all_variables(const Manager& manager) {
  std::vector<NamedVariable> variables(manager.variable_count());
  for (std::size_t id = 0; id < variables.size(); ++id) {
    variables[id] = {static_cast<Variable>(id), fmt::format("x{}", id)};
  }
  return variables;
}

/// The three numbers by which the file knows a variable.
struct Numbers {
  std::size_t id = 0;
  std::size_t level = 0;     // Among the file's variables.
  std::size_t position = 0;  // Among those of the support.
};

/// The header's lists.
struct VariableLists {
  std::vector<std::string_view> ordered_names;
  std::vector<std::string_view> support_names;
  std::vector<std::size_t> ids;
  std::vector<std::size_t> levels;
  std::vector<Numbers> numbers;  // By index_of(variable).
};

VariableLists list_variables(const Bdd& f, const std::vector<NamedVariable>& variables) {
  const Manager manager = f.manager();
  const VariableSet used = support(f);
  std::vector<std::pair<Level, std::size_t>> ids_by_level;
  for (const NamedVariable& entry : variables) {
    ids_by_level.emplace_back(manager.level_of(entry.variable), ids_by_level.size());
  }
  std::ranges::sort(ids_by_level);

  VariableLists lists;
  lists.numbers.resize(manager.variable_count());
  std::size_t position = 0;
  for (const auto& [level, id] : ids_by_level) {
    lists.numbers[index_of(variables[id].variable)] = {id, lists.ordered_names.size(), position};
    lists.ordered_names.emplace_back(variables[id].name);
    if (used.contains(variables[id].variable)) ++position;
  }
  if (position != used.size()) {
    throw std::invalid_argument("the header's variables do not include the support");
  }
  for (const NamedVariable& entry : variables) {
    if (!used.contains(entry.variable)) continue;
    lists.support_names.emplace_back(entry.name);
    lists.ids.push_back(lists.numbers[index_of(entry.variable)].id);
    lists.levels.push_back(lists.numbers[index_of(entry.variable)].level);
  }
  return lists;
}

template <typename Entry>
void write_field(std::ostream& out, std::string_view keyword, const std::vector<Entry>& entries) {
  out << fmt::format("{}{}{}\n", keyword, entries.empty() ? "" : " ", fmt::join(entries, " "));
}

/// A table's rows have the numbers that the file's nodes get.
std::int64_t signed_number(NodeTable::Link link) {
  return link.complemented ? -std::int64_t{link.row} : link.row;
}

void write_nodes(std::ostream& out, const NodeTable& table, const std::vector<Numbers>& numbers) {
  out << "1 T 1 0 0\n";
  fmt::memory_buffer line;
  for (std::size_t number = 2; number < table.rows.size(); ++number) {
    const NodeTable::Row& row = table.rows[number];
    const Numbers& variable = numbers[index_of(row.variable)];
    line.clear();
    fmt::format_to(fmt::appender(line), FMT_COMPILE("{} {} {} {} {}\n"), number, variable.id,
                   variable.position, signed_number(row.high), signed_number(row.low));
    out.write(line.data(), std::ssize(line));
  }
}

}  // namespace

void write_dddmp(std::ostream& out, const Bdd& f, const DddmpHeader& header) {
  check_header(header);
  const std::vector<NamedVariable> variables =
      header.variables.empty() ? all_variables(f.manager()) : header.variables;
  const VariableLists lists = list_variables(f, variables);
  const NodeTable table = node_table(f, Form::stored);

  out << ".ver DDDMP-2.0\n.mode A\n.varinfo 0\n";
  if (!header.title.empty()) out << ".dd " << header.title << '\n';
  out << fmt::format(".nnodes {}\n.nvars {}\n.nsuppvars {}\n", table.rows.size() - 1,
                     variables.size(), lists.ids.size());
  write_field(out, ".suppvarnames", lists.support_names);
  write_field(out, ".orderedvarnames", lists.ordered_names);
  write_field(out, ".ids", lists.ids);
  write_field(out, ".permids", lists.levels);
  out << fmt::format(".nroots 1\n.rootids {}\n.nodes\n", signed_number(table.root));
  write_nodes(out, table, lists.numbers);
  out << ".end\n";
}

}  // namespace ivbdd
