// Room for large arrays that are filled once.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace ivbdd::detail {

/// Reserves room in a vector or string and asks for huge pages under it. Touching fresh memory
/// 4 KiB at a time costs as much as parsing the file that goes into it.
template <class Container>
void reserve_huge(Container& container, std::size_t size) {
  container.reserve(size);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  auto* const data = reinterpret_cast<char*>(container.data());
  const std::size_t bytes = size * sizeof(*container.data());
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(data) % huge_page;
  if (bytes < skipped + huge_page) return;
  ::madvise(data + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace ivbdd::detail
