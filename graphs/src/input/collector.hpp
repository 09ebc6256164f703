// Turns the rows that a reader accepts and rejects into a Dataset.
#pragma once

#include <ivbdd/input.hpp>

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "input/rows.hpp"

namespace ivbdd::detail {

/// "the start "abc" is not a number", for a bad row's cause.
[[nodiscard]] std::string complaint(std::string_view role, std::string_view cell,
                                    std::string_view problem);

class Collector {
 public:
  Collector(Source source, Format format, const ReadOptions& options);

  [[nodiscard]] const Source& source() const { return rows_->source; }
  [[nodiscard]] TextRows& rows() { return *rows_; }
  [[nodiscard]] Dataset& dataset() { return dataset_; }

  /// The span of a part of the source. Throws if it is longer than a row may be.
  [[nodiscard]] RowSpan span_of(std::string_view row) const {
    check_length(row);
    return {static_cast<std::size_t>(row.data() - source().text.data()),
            static_cast<std::uint32_t>(row.size())};
  }

  /// A provisional number for the group of this name.
  [[nodiscard]] std::uint32_t group(std::string_view name) {
    if (group_names_.empty() || name != group_names_[last_group_]) last_group_ = find_group(name);
    return last_group_;
  }

  void reserve(std::size_t row_count);

  void accept(const RowSpan& row) {
    rows_->kept.push_back(static_cast<std::uint32_t>(rows_->data.size()));
    add(row);
  }

  /// Throws InputError, unless invalid rows are to be skipped.
  void reject(const RowSpan& row, const std::string& cause);

  /// Takes one interval for each accepted row, with its provisional group.
  [[nodiscard]] Dataset finish(std::vector<Interval> intervals);

 private:
  void add(const RowSpan& row) {
    if (rows_->data.size() == IntervalGraph::max_vertices) fail_row_count(row);
    rows_->data.push_back(row);
  }

  void check_length(std::string_view row) const;
  [[noreturn]] void fail_row_count(const RowSpan& row) const;
  std::uint32_t find_group(std::string_view name);
  /// For each provisional group, the place of its name in bytewise order.
  std::vector<std::uint32_t> rank_groups();

  const ReadOptions& options_;
  std::shared_ptr<TextRows> rows_;
  Dataset dataset_;
  std::string first_skipped_;
  /// A deque, since the map's keys point into it.
  std::deque<std::string> group_names_;
  std::unordered_map<std::string_view, std::uint32_t> group_numbers_;
  std::uint32_t last_group_ = 0;
};

}  // namespace ivbdd::detail
