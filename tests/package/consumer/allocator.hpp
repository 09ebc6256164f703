// Finds out whether linking ivbdd has changed the program's allocator.
#pragma once

#include <dlfcn.h>

#include <iostream>
#include <string_view>

/// Whether the dynamic linker takes `symbol` from a library with `name` in its path.
inline bool comes_from(const char* symbol, std::string_view name) {
  Dl_info library{};
  if (dladdr(dlsym(RTLD_DEFAULT, symbol), &library) == 0) return false;
  if (std::string_view(library.dli_fname).find(name) != std::string_view::npos) return true;
  std::cerr << symbol << " comes from " << library.dli_fname << '\n';
  return false;
}

inline bool has_standard_allocator() {
  const char* const operator_new = "_Znwm";
  const char* const operator_delete = "_ZdlPv";
  return comes_from("malloc", "libc.") && comes_from("free", "libc.") &&
         comes_from(operator_new, "c++") && comes_from(operator_delete, "c++");
}
