// Any text can be a vertex's name, so a misread line shows only in names that nobody would choose.
#pragma once

#include <optional>
#include <string_view>

#include "graph_files/edge_rows.hpp"
#include "graph_files/graph_draft.hpp"
#include "graph_files/name_table.hpp"

namespace ivbdd::detail {

/// Why a field is probably not the name that its writer meant, if so.
[[nodiscard]] std::optional<std::string_view> fault_of_name(const EdgeField& field);

/// Warns of a number in two spellings, and of a name that usually marks a missing value.
void doubt_names(const NameTable& table, GraphDraft& draft);

}  // namespace ivbdd::detail
