// Any text is refused with a line number, or is a function whose negation in brackets agrees.
#include <cstdint>
#include <cstdlib>

#include <ivbdd/expression.hpp>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(reinterpret_cast<const char*>(data), size);
  try {
    const ivbdd::Expression expression(text);
    ivbdd::Manager manager;
    manager.set_memory_limit(1 << 24);
    const ivbdd::Bdd f = expression.evaluate(manager);
    const ivbdd::Expression negation(std::string("!(").append(text).append(")"));
    if (negation.evaluate(manager) != !f) std::abort();
    manager.check_invariants();
  } catch (const ivbdd::InputError& error) {
    if (error.line() == 0) std::abort();
  } catch (const ivbdd::MemoryLimitError&) {
  }
  return 0;
}
