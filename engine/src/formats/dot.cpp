// Writes a diagram for Graphviz: a rank for each level, and the terminals at the bottom.
#include <ivbdd/dot.hpp>

#include <fmt/core.h>

#include <map>
#include <ostream>

namespace ivbdd {
namespace {

/// Graphviz expands backslash codes and HTML entities even inside quotes.
std::string escape(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') result += '\\';
    if (letter == '&') {
      result += "&amp;";
    } else {
      result += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return result;
}

std::string label_of(Variable variable, const std::vector<std::string>& names) {
  const std::size_t index = index_of(variable);
  const bool named = index < names.size() && !names[index].empty();
  return named ? escape(names[index]) : fmt::format("x{}", index);
}

void write_inner_nodes(std::ostream& out, const Manager& manager, const NodeTable& table,
                       const std::vector<std::string>& names) {
  std::map<Level, std::vector<std::size_t>> levels;
  for (std::size_t row = 2; row < table.rows.size(); ++row) {
    levels[manager.level_of(table.rows[row].variable)].push_back(row);
  }
  for (const auto& [level, rows] : levels) {
    const std::string label = label_of(table.rows[rows.front()].variable, names);
    out << "  { rank=same;\n";
    for (const std::size_t row : rows) out << fmt::format("    n{} [label=\"{}\"];\n", row, label);
    out << "  }\n";
  }
}

void write_terminals(std::ostream& out, const NodeTable& table, Form form) {
  const bool has_both = form == Form::plain && table.rows.size() > 2;
  const bool only_false = table.root.row == 0;
  out << "  { rank=sink;\n";
  if (has_both || only_false) out << "    n0 [label=\"0\", shape=box];\n";
  if (!only_false) out << "    n1 [label=\"1\", shape=box];\n";
  out << "  }\n";
}

void write_edge(std::ostream& out, std::string_view from, NodeTable::Link to,
                std::string_view style) {
  out << fmt::format("  {} -> n{} [style={}{}];\n", from, to.row, style,
                     to.complemented ? ", arrowhead=odot" : "");
}

}  // namespace

void write_dot(std::ostream& out, const Bdd& f, const DotOptions& options) {
  const NodeTable table = node_table(f, options.form);
  out << "digraph bdd {\n  node [shape=circle];\n";
  write_inner_nodes(out, f.manager(), table, options.names);
  write_terminals(out, table, options.form);
  if (options.form == Form::stored) {
    out << "  root [label=\"\", shape=point];\n";
    write_edge(out, "root", table.root, "solid");
  }
  for (std::size_t row = table.rows.size() - 1; row >= 2; --row) {
    const std::string name = fmt::format("n{}", row);
    write_edge(out, name, table.rows[row].low, "dashed");
    write_edge(out, name, table.rows[row].high, "solid");
  }
  out << "}\n";
}

}  // namespace ivbdd
