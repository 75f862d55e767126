#include "compat/geos/loaded_object.h"

#include <cxxabi.h>
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace geos_turbo::compat {
namespace {

struct Mapping {
  const link_map* map = nullptr;
  std::span<const ElfW(Phdr)> segments;
};

#if __GLIBC_PREREQ(2, 35)

Mapping find_mapping(const void* address) {
  dl_find_object found{};
  if (_dl_find_object(const_cast<void*>(address), &found) != 0) return {};
  const auto* start = static_cast<const char*>(found.dlfo_map_start);
  if (std::memcmp(start, ELFMAG, SELFMAG) != 0) return {found.dlfo_link_map, {}};
  const auto* header = reinterpret_cast<const ElfW(Ehdr)*>(start);
  // A tool that edits libraries may have moved the table to a segment of its own, at the end.
  const std::size_t size = static_cast<const char*>(found.dlfo_map_end) - start;
  const auto* table = reinterpret_cast<const ElfW(Phdr)*>(start + header->e_phoff);
  const bool mapped =
      header->e_phoff + header->e_phnum * sizeof *table <= std::min<std::size_t>(size, 4096);
  return {found.dlfo_link_map, {table, mapped ? header->e_phnum : 0U}};
}

#else  // Older C libraries have no way to ask without a lock.

Mapping find_mapping(const void* address) {
  struct Search {
    const void* address;
    Mapping found;
  } search{address, {}};
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t /*size*/, void* data) {
        auto& [address, found] = *static_cast<Search*>(data);
        const std::span segments(object->dlpi_phdr, object->dlpi_phnum);
        const ElfW(Addr) offset = reinterpret_cast<ElfW(Addr)>(address) - object->dlpi_addr;
        for (const ElfW(Phdr) & segment : segments) {
          if (segment.p_type != PT_LOAD || offset - segment.p_vaddr >= segment.p_memsz) continue;
          found = {_r_debug.r_map, segments};
          while (found.map != nullptr && found.map->l_name != object->dlpi_name)
            found.map = found.map->l_next;
          return 1;
        }
        return 0;
      },
      &search);
  return search.found;
}

#endif

}  // namespace

std::optional<LoadedObject> LoadedObject::holding(const void* address) {
  const link_map* map = find_mapping(address).map;
  return map != nullptr && map->l_ld != nullptr ? std::optional(LoadedObject(map)) : std::nullopt;
}

std::span<const ElfW(Phdr)> LoadedObject::segments() const {
  return find_mapping(map_->l_ld).segments;
}

const ElfW(Dyn) * LoadedObject::entry(ElfW(Sxword) tag) const {
  for (const ElfW(Dyn)* entry = map_->l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == tag) return entry;
  }
  return nullptr;
}

template <class Table>
const Table* LoadedObject::table(ElfW(Sxword) tag) const {
  const ElfW(Dyn)* found = entry(tag);
  if (found == nullptr) return nullptr;
  // The loader makes these addresses absolute, unless the section is read-only.
  const ElfW(Addr) address = found->d_un.d_ptr;
  return reinterpret_cast<const Table*>(address < map_->l_addr ? map_->l_addr + address : address);
}

std::span<const Elf64_Rela> LoadedObject::relocations(ElfW(Sxword) tag,
                                                      ElfW(Sxword) size_tag) const {
  const ElfW(Dyn)* size = entry(size_tag);
  return {table<Elf64_Rela>(tag), size != nullptr ? size->d_un.d_val / sizeof(Elf64_Rela) : 0};
}

const char* LoadedObject::symbol_name(std::size_t symbol) const {
  return table<char>(DT_STRTAB) + table<ElfW(Sym)>(DT_SYMTAB)[symbol].st_name;
}

void* LoadedObject::definition(const char* name) const {
  const auto* symbols = table<ElfW(Sym)>(DT_SYMTAB);
  const auto* names = table<char>(DT_STRTAB);
  const auto defined_at = [&](std::uint32_t i) {
    const bool match =
        symbols[i].st_shndx != SHN_UNDEF && std::strcmp(names + symbols[i].st_name, name) == 0;
    return match ? reinterpret_cast<void*>(map_->l_addr + symbols[i].st_value) : nullptr;
  };

  if (const auto* header = table<std::uint32_t>(DT_GNU_HASH); header != nullptr && header[0] != 0) {
    std::uint32_t hash = 5381;
    for (const char* c = name; *c != 0; ++c) hash = hash * 33 + static_cast<unsigned char>(*c);
    const std::uint32_t first_hashed = header[1];
    const std::uint32_t* buckets = header + 4 + header[2] * (sizeof(ElfW(Addr)) / 4);
    const std::uint32_t* chains = buckets + header[0];
    for (std::uint32_t i = buckets[hash % header[0]]; i != 0 && i >= first_hashed; ++i) {
      if (void* found = defined_at(i)) return found;
      if ((chains[i - first_hashed] & 1) != 0) break;
    }
  } else if (const auto* classic = table<std::uint32_t>(DT_HASH)) {
    for (std::uint32_t i = 0; i < classic[1]; ++i) {
      if (void* found = defined_at(i)) return found;
    }
  }
  return nullptr;
}

void* LoadedObject::bound_variable(const char* name) const {
  void* bound = nullptr;
  each_binding([&](const char* symbol, void** slot) {
    if (bound == nullptr && std::strcmp(symbol, name) == 0) bound = *slot;
  });
  return bound != nullptr ? bound : definition(name);
}

bool LoadedObject::needs(const LoadedObject& other) const {
  const ElfW(Dyn)* soname = other.entry(DT_SONAME);
  if (soname == nullptr) return false;
  const char* wanted = other.table<char>(DT_STRTAB) + soname->d_un.d_val;
  const auto* names = table<char>(DT_STRTAB);
  for (const auto* entry = map_->l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_NEEDED && std::strcmp(names + entry->d_un.d_val, wanted) == 0) {
      return true;
    }
  }
  return false;
}

bool LoadedObject::rebind(void** slot, void* address) const {
  const std::uintptr_t page_size = sysconf(_SC_PAGESIZE);
  const auto page_of = [&](std::uintptr_t at) { return at & ~(page_size - 1); };
  const auto at = reinterpret_cast<std::uintptr_t>(slot);
  bool writable = false;
  bool protected_after_loading = false;
  for (const ElfW(Phdr) & segment : segments()) {
    const std::uintptr_t start = map_->l_addr + segment.p_vaddr;
    if (at - start >= segment.p_memsz) continue;
    writable |= segment.p_type == PT_LOAD && (segment.p_flags & PF_W) != 0;
    protected_after_loading |=
        segment.p_type == PT_GNU_RELRO && at < page_of(start + segment.p_memsz);
  }
  const auto protect = [&](int access) {
    return !protected_after_loading ||
           mprotect(reinterpret_cast<void*>(page_of(at)), page_size, access) == 0;
  };
  if (!writable || !protect(PROT_READ | PROT_WRITE)) return false;
  __atomic_store_n(slot, address, __ATOMIC_RELEASE);
  protect(PROT_READ);
  return true;
}

// On unloading, an object runs the exit handlers that are registered under its `__dso_handle`. That
// variable is hidden, but it is recognised by holding its own address.
__attribute__((no_sanitize("address", "thread"))) void LoadedObject::at_unload(
    void (*notify)(void*), void* argument) const {
  if (*path() == 0) return;
  for (const ElfW(Phdr) & segment : segments()) {
    if (segment.p_type != PT_LOAD || (segment.p_flags & PF_W) == 0) continue;
    const ElfW(Addr) start = map_->l_addr + segment.p_vaddr;
    auto** word = reinterpret_cast<void**>(start + -start % sizeof(void*));
    for (; reinterpret_cast<ElfW(Addr)>(word + 1) <= start + segment.p_filesz; ++word) {
      if (*word == word) abi::__cxa_atexit(notify, argument, word);
    }
  }
}

}  // namespace geos_turbo::compat
