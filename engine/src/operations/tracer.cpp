#include "operations/tracer.hpp"

namespace ivbdd::detail {
namespace {

TracedEdge traced(Edge edge) { return {target(edge), is_complemented(edge)}; }

}  // namespace

void Tracer::joined(Level level, Branches branches, Edge result, bool is_new) {
  using Kind = TraceEvent::Kind;
  const Kind kind = branches.low == branches.high ? Kind::node_skipped
                    : is_new                      ? Kind::node_made
                                                  : Kind::node_found;
  report(kind, "node", {branches.low, branches.high, {}}, 2, level, result);
}

void Tracer::report(TraceEvent::Kind kind, std::string_view operation, Task operands, int arity,
                    std::optional<Level> level, Edge result) {
  core_.watchdog.poll(1);
  TraceEvent event;
  event.kind = kind;
  event.depth = depth_;
  event.operation = operation;
  event.operands = {traced(operands.f), traced(operands.g), traced(operands.h)};
  event.operands.resize(static_cast<std::size_t>(arity));
  if (level) event.variable = core_.variable_at(*level);
  if (result != unknown) event.result = traced(result);
  core_.trace(event);
}

}  // namespace ivbdd::detail
