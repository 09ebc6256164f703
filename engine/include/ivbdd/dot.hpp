// Diagrams as Graphviz DOT text.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include <ivbdd/inspect.hpp>

namespace ivbdd {

struct DotOptions {
  /// By index_of(variable); any text will do. A variable without a name is shown as x0, x1, ...
  std::vector<std::string> names;
  Form form = Form::plain;
};

/// Low edges are dashed and high edges solid. A complemented edge ends in a ring.
void write_dot(std::ostream& out, const Bdd& f, const DotOptions& options = {});

}  // namespace ivbdd
