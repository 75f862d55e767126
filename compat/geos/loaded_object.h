// The ELF objects of this process, whatever scope they were loaded into.
//
// dlsym cannot do this job: it also searches an object's dependencies, and needs a handle. Nothing
// here allocates or takes a lock of the loader's, because a first call may come while another
// thread holds one and waits for us, or in a forked child that inherited one.
#pragma once

#include <link.h>

#include <optional>
#include <span>

namespace geos_turbo::compat {

class LoadedObject {
 public:
  /// The object whose memory holds `address`.
  static std::optional<LoadedObject> holding(const void* address);

  /// The first object in load order that `accept` likes.
  template <class Accept>
  static std::optional<LoadedObject> find(Accept accept) {
    return walk(_r_debug.r_map, &link_map::l_next, accept);
  }

  /// The nearest such object in load order, earlier ones first. A library and what it needs are
  /// loaded together, so this seldom passes an object that another thread could be unloading.
  template <class Accept>
  [[nodiscard]] std::optional<LoadedObject> find_near(Accept accept) const {
    const std::optional<LoadedObject> earlier = walk(map_, &link_map::l_prev, accept);
    return earlier ? earlier : walk(map_->l_next, &link_map::l_next, accept);
  }

  /// Empty for the program itself.
  [[nodiscard]] const char* path() const { return map_->l_name; }
  /// The address of a symbol that this very object defines, or null.
  [[nodiscard]] void* definition(const char* name) const;
  /// The address that this object's own code uses for a variable. A program that defines the same
  /// name takes it over.
  [[nodiscard]] void* bound_variable(const char* name) const;
  /// Whether it lists `other` among the libraries that it needs.
  [[nodiscard]] bool needs(const LoadedObject& other) const;
  /// Whether it is a GEOS C API.
  [[nodiscard]] bool is_geos() const { return definition("GEOSversion") != nullptr; }

  /// Calls `visit(name, slot)` for each word in which the loader stores the address of a symbol.
  template <class Visit>
  void each_binding(Visit visit) const {
    for (const auto& table :
         {relocations(DT_RELA, DT_RELASZ), relocations(DT_JMPREL, DT_PLTRELSZ)}) {
      for (const Elf64_Rela& relocation : table) {
        const auto symbol = ELF64_R_SYM(relocation.r_info);
        if (symbol == 0 || relocation.r_addend != 0) continue;
        visit(symbol_name(symbol), reinterpret_cast<void**>(map_->l_addr + relocation.r_offset));
      }
    }
  }
  /// Overwrites such a word, even if the loader has made it read-only. False if that is refused.
  bool rebind(void** slot, void* address) const;

  /// Has `notify(argument)` called when the object is unloaded, or else at exit.
  void at_unload(void (*notify)(void*), void* argument) const;

 private:
  explicit LoadedObject(const link_map* map) : map_(map) {}

  template <class Accept>
  static std::optional<LoadedObject> walk(const link_map* map, link_map* link_map::*step,
                                          Accept& accept) {
    for (; map != nullptr; map = map->*step) {
      if (map->l_ld != nullptr && accept(LoadedObject(map))) return LoadedObject(map);
    }
    return std::nullopt;
  }

  [[nodiscard]] const ElfW(Dyn) * entry(ElfW(Sxword) tag) const;
  template <class Table>
  const Table* table(ElfW(Sxword) tag) const;
  [[nodiscard]] std::span<const Elf64_Rela> relocations(ElfW(Sxword) tag,
                                                        ElfW(Sxword) size_tag) const;
  [[nodiscard]] const char* symbol_name(std::size_t symbol) const;
  [[nodiscard]] std::span<const ElfW(Phdr)> segments() const;

  const link_map* map_;
};

}  // namespace geos_turbo::compat
