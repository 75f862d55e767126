// The ELF objects of this process, whatever scope they were loaded into.
//
// dlsym cannot do this job: it also searches an object's dependencies, needs a handle, and is not
// safe while the program is still being relocated. Nothing here allocates.
#pragma once

#include <link.h>

#include <optional>

namespace geos_turbo::compat {

class LoadedObject {
 public:
  explicit LoadedObject(const dl_phdr_info& info);

  /// The first object in load order that `accept` likes.
  template <class Accept>
  static std::optional<LoadedObject> find(Accept accept) {
    struct Search {
      Accept& accept;
      std::optional<LoadedObject> found;
    } search{accept, std::nullopt};
    dl_iterate_phdr(
        [](dl_phdr_info* info, std::size_t /*size*/, void* data) {
          auto& search = *static_cast<Search*>(data);
          const LoadedObject object(*info);
          if (search.accept(object)) search.found = object;
          return search.found ? 1 : 0;
        },
        &search);
    return search.found;
  }

  /// Empty for the program itself.
  [[nodiscard]] const char* path() const { return path_; }
  [[nodiscard]] bool holds(const void* address) const;
  /// The address of a symbol that this very object defines, or null.
  [[nodiscard]] void* definition(const char* name) const;
  /// The address that this object's own code uses for one of its variables. A program that defines
  /// the same name takes it over.
  [[nodiscard]] void* bound_variable(const char* name) const;
  /// Whether it lists `other` among the libraries that it needs.
  [[nodiscard]] bool needs(const LoadedObject& other) const;
  /// Whether it is a GEOS C API.
  [[nodiscard]] bool is_geos() const { return definition("GEOSversion") != nullptr; }

 private:
  template <class Table>
  const Table* table(ElfW(Sxword) tag) const;

  const char* path_;
  ElfW(Addr) base_;
  const ElfW(Phdr) * headers_;
  ElfW(Half) header_count_;
  const ElfW(Dyn) * dynamic_ = nullptr;
};

}  // namespace geos_turbo::compat
