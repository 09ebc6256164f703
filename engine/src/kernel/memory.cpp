#include "kernel/memory.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <ivbdd/errors.hpp>

namespace ivbdd::detail {

Block Memory::resize(Block old, std::size_t bytes, std::size_t kept) {
  bytes = block_bytes(bytes);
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
  deallocate(block);
  bytes_ -= block.bytes;
}

}  // namespace ivbdd::detail
