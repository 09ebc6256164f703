// A sequence of parts that are only ever split: an order that is found out step by step.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace ivbdd::detail {

/// Holds the elements 0..size-1 in one array, in which each part is a range.
class OrderedPartition {
 public:
  using Element = std::uint32_t;
  enum class Side { front, back };

  /// Starts as a single part, in ascending order.
  explicit OrderedPartition(std::uint32_t size);

  [[nodiscard]] const std::vector<Element>& order() const { return order_; }
  [[nodiscard]] std::uint32_t position(Element element) const { return places_[element].position; }
  [[nodiscard]] bool same_part(Element a, Element b) const {
    return places_[a].part == places_[b].part;
  }

  /// Within each part, makes the given elements a part of their own, on the given side of the
  /// rest. The elements must be distinct, and the time is linear in their number.
  void split(std::span<const Element> elements, Side side);
  void split(Element element, Side side) { split({&element, 1}, side); }

 private:
  struct Place {
    std::uint32_t position;
    std::uint32_t part;
  };
  struct Part {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t gathered = 0;
  };

  void gather(Element element, Side side);
  void cut_off_gathered(Part& part, Side side);

  std::vector<Element> order_;
  std::vector<Place> places_;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> touched_parts_;
};

}  // namespace ivbdd::detail
