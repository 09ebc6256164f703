#include "kernel/memory.hpp"

#include <fmt/core.h>
#include <mimalloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include <ivbdd/errors.hpp>

namespace ivbdd::detail {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

#ifdef IVBDD_SANITIZE
// AddressSanitizer guards only what malloc hands out.
void* allocate_small(std::size_t bytes) { return std::malloc(bytes); }
void free_small(void* address) { std::free(address); }
#else
void* allocate_small(std::size_t bytes) { return mi_malloc(bytes); }
void free_small(void* address) { mi_free(address); }
#endif

#if defined(__linux__) && !defined(IVBDD_SANITIZE)
bool is_mapped(std::size_t bytes) { return bytes >= huge_page; }

void* remap(Memory::Block old, std::size_t bytes) {
  void* address = old.address == nullptr ? mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                                                MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                         : mremap(old.address, old.bytes, bytes, MREMAP_MAYMOVE);
  if (address == MAP_FAILED) return nullptr;
  madvise(address, bytes, MADV_HUGEPAGE);  // A wish: small pages work too.
  return address;
}
#else
bool is_mapped(std::size_t /*bytes*/) { return false; }
void* remap(Memory::Block /*old*/, std::size_t /*bytes*/) { return nullptr; }
#endif

void give_back(Memory::Block block) {
  if (is_mapped(block.bytes)) {
    munmap(block.address, block.bytes);
  } else {
    free_small(block.address);
  }
}

void* reallocate(Memory::Block old, std::size_t bytes, std::size_t kept) {
  if (is_mapped(old.bytes) && is_mapped(bytes)) return remap(old, bytes);
  void* address = is_mapped(bytes) ? remap({}, bytes) : allocate_small(bytes);
  if (address == nullptr) return nullptr;
  if (kept > 0) std::memcpy(address, old.address, kept);
  give_back(old);
  return address;
}

}  // namespace

Memory::Block Memory::resize(Block old, std::size_t bytes, std::size_t kept) {
  if (is_mapped(bytes)) bytes = (bytes + huge_page - 1) / huge_page * huge_page;
  const std::size_t total = bytes_ - old.bytes + bytes;
  if (bytes > old.bytes && total > limit_) {
    throw MemoryLimitError(
        fmt::format("the engine's memory limit of {} bytes was reached", limit_));
  }
  const bool refused = failures_left_ > 0 && successes_left_ == 0;
  if (failures_left_ > 0) --(refused ? failures_left_ : successes_left_);
  void* address = refused ? nullptr : reallocate(old, bytes, kept);
  if (address == nullptr) {
    throw MemoryLimitError(fmt::format("the system has no more memory; {} bytes in use", bytes_));
  }
  bytes_ = total;
  peak_bytes_ = std::max(peak_bytes_, bytes_);
  return {address, bytes};
}

void Memory::release(Block block) noexcept {
  give_back(block);
  bytes_ -= block.bytes;
}

}  // namespace ivbdd::detail
