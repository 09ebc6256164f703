// Sends `new` to mimalloc. Only the project's own executables contain this file.
//
// mimalloc's ready-made operators abort when memory runs out; these throw. The array and nothrow
// forms of the standard library call the ones below.
#include <mimalloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

/// Faulting in a long list page by page can take longer than the work on it.
void wish_for_huge_pages(char* memory, std::size_t size) {
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % huge_page;
  if (size >= skipped + huge_page) madvise(memory + skipped, size - skipped, MADV_HUGEPAGE);
}

void* prepare(void* memory, std::size_t size) {
  if (memory == nullptr) throw std::bad_alloc();
  if (size >= huge_page) wish_for_huge_pages(static_cast<char*>(memory), size);
  return memory;
}

}  // namespace

void* operator new(std::size_t size) { return prepare(mi_malloc(size), size); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return prepare(mi_malloc_aligned(size, static_cast<std::size_t>(alignment)), size);
}

void operator delete(void* memory) noexcept { mi_free(memory); }
void operator delete(void* memory, std::size_t) noexcept { mi_free(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { mi_free(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept { mi_free(memory); }
