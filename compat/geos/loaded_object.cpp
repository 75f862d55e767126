#include "compat/geos/loaded_object.h"

#include <cstdint>
#include <cstring>

namespace geos_turbo::compat {

LoadedObject::LoadedObject(const dl_phdr_info& info)
    : path_(info.dlpi_name),
      base_(info.dlpi_addr),
      headers_(info.dlpi_phdr),
      header_count_(info.dlpi_phnum) {
  for (int i = 0; i < header_count_; ++i) {
    if (headers_[i].p_type == PT_DYNAMIC) {
      dynamic_ = reinterpret_cast<const ElfW(Dyn)*>(base_ + headers_[i].p_vaddr);
    }
  }
}

template <class Table>
const Table* LoadedObject::table(ElfW(Sxword) tag) const {
  for (const ElfW(Dyn)* entry = dynamic_; entry != nullptr && entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag != tag) continue;
    // The loader makes these addresses absolute, unless the section is read-only.
    const ElfW(Addr) address = entry->d_un.d_ptr;
    return reinterpret_cast<const Table*>(address < base_ ? base_ + address : address);
  }
  return nullptr;
}

bool LoadedObject::holds(const void* address) const {
  const ElfW(Addr) offset = reinterpret_cast<ElfW(Addr)>(address) - base_;
  for (int i = 0; i < header_count_; ++i) {
    const ElfW(Phdr)& segment = headers_[i];
    if (segment.p_type == PT_LOAD && offset - segment.p_vaddr < segment.p_memsz) return true;
  }
  return false;
}

void* LoadedObject::definition(const char* name) const {
  const auto* symbols = table<ElfW(Sym)>(DT_SYMTAB);
  const auto* names = table<char>(DT_STRTAB);
  const auto defined_at = [&](std::uint32_t i) {
    const bool match =
        symbols[i].st_shndx != SHN_UNDEF && std::strcmp(names + symbols[i].st_name, name) == 0;
    return match ? reinterpret_cast<void*>(base_ + symbols[i].st_value) : nullptr;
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
  std::size_t count = 0;
  for (const auto* entry = dynamic_; entry != nullptr && entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_RELASZ) count = entry->d_un.d_val / sizeof(Elf64_Rela);
  }
  const auto* relocations = table<Elf64_Rela>(DT_RELA);
  const auto* symbols = table<ElfW(Sym)>(DT_SYMTAB);
  const auto* names = table<char>(DT_STRTAB);
  for (std::size_t i = 0; i < count; ++i) {
    const auto symbol = ELF64_R_SYM(relocations[i].r_info);
    if (symbol != 0 && std::strcmp(names + symbols[symbol].st_name, name) == 0) {
      return *reinterpret_cast<void**>(base_ + relocations[i].r_offset);
    }
  }
  return definition(name);
}

bool LoadedObject::needs(const LoadedObject& other) const {
  const char* soname = nullptr;
  for (const auto* entry = other.dynamic_; entry != nullptr && entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_SONAME) soname = other.table<char>(DT_STRTAB) + entry->d_un.d_val;
  }
  if (soname == nullptr || dynamic_ == nullptr) return false;
  const auto* names = table<char>(DT_STRTAB);
  for (const auto* entry = dynamic_; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_NEEDED && std::strcmp(names + entry->d_un.d_val, soname) == 0)
      return true;
  }
  return false;
}

}  // namespace geos_turbo::compat
