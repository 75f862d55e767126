// Shared libraries opened by path, so that one benchmark binary serves every GEOS version.
#pragma once

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace geos_turbo::bench {

/// A library with local scope: loading it interposes on nothing. It stays loaded until exit.
class Library {
 public:
  explicit Library(const std::string& path, int binding = RTLD_NOW)
      : path_(path), handle_(dlopen(path.c_str(), binding | RTLD_LOCAL)) {
    if (handle_ == nullptr) throw std::runtime_error("cannot load " + path + ": " + dlerror());
  }

  /// Points `function` at the symbol. If there is none, it leaves it alone and returns false.
  template <class Function>
  bool find(const char* name, Function*& function) const {
    void* symbol = dlsym(handle_, name);
    if (symbol != nullptr) function = reinterpret_cast<Function*>(symbol);
    return symbol != nullptr;
  }

  template <class Function>
  void require(const char* name, Function*& function) const {
    if (!find(name, function)) throw std::runtime_error(path_ + " has no function " + name);
  }

 private:
  std::string path_;
  void* handle_;
};

}  // namespace geos_turbo::bench
