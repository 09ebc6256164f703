// Partition refinement: swap the chosen elements to one end of their part, then cut them off.
#include "recognition/ordered_partition.hpp"

#include <utility>

namespace ivbdd::detail {

OrderedPartition::OrderedPartition(std::uint32_t size) : order_(size), places_(size) {
  for (Element element = 0; element < size; ++element) {
    order_[element] = element;
    places_[element] = {.position = element, .part = 0};
  }
  parts_.reserve(size);
  parts_.push_back({.begin = 0, .end = size});
}

void OrderedPartition::split(std::span<const Element> elements, Side side) {
  for (const Element element : elements) gather(element, side);
  for (const std::uint32_t part : touched_parts_) cut_off_gathered(parts_[part], side);
  touched_parts_.clear();
}

void OrderedPartition::gather(Element element, Side side) {
  Place& place = places_[element];
  Part& part = parts_[place.part];
  if (part.end - part.begin == 1) return;
  if (part.gathered == 0) touched_parts_.push_back(place.part);
  const std::uint32_t target =
      side == Side::front ? part.begin + part.gathered : part.end - 1 - part.gathered;
  ++part.gathered;
  const Element displaced = order_[target];
  std::swap(order_[target], order_[place.position]);
  std::swap(places_[displaced].position, place.position);
}

void OrderedPartition::cut_off_gathered(Part& part, Side side) {
  const std::uint32_t count = std::exchange(part.gathered, 0);
  if (count == part.end - part.begin) return;
  Part piece = part;
  if (side == Side::front) {
    piece.end = part.begin += count;
  } else {
    piece.begin = part.end -= count;
  }
  for (std::uint32_t position = piece.begin; position < piece.end; ++position) {
    places_[order_[position]].part = static_cast<std::uint32_t>(parts_.size());
  }
  parts_.push_back(piece);
}

}  // namespace ivbdd::detail
