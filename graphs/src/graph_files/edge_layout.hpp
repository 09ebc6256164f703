// Works out where an edge list's edges stand: below which header, and in which columns.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "graph_files/edge_sample.hpp"
#include "graph_files/graph_draft.hpp"
#include "graph_files/graph_files.hpp"

namespace ivbdd::detail {

struct EdgeLayout {
  char separator = ' ';
  /// 0 without a header. The lines above a header are a title.
  std::size_t header_line = 0;
  std::vector<std::string> header;
  EndColumns columns{0, 1};
};

/// Tells the draft of every guess that is not safe.
[[nodiscard]] EdgeLayout find_edge_layout(std::string_view text, const GraphFileOptions& options,
                                          GraphDraft& draft);

}  // namespace ivbdd::detail
