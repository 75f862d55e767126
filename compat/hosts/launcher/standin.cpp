// The stand-in is a shared object with no code and no symbols, only two dependencies: our library,
// then the real GEOS. dlsym searches them in that order, so there is no list of GEOS's functions to
// keep up to date. It is written here, not by a linker, because it has to name the user's GEOS by
// its full path: the two have the same SONAME.
#include "standin.h"

#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

#include <cstddef>
#include <cstring>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>

#include "launch.h"

namespace geos_turbo::launcher {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSoname = "libgeos_c.so.1";
constexpr std::string_view kMark = "geos-turbo stand-in";
constexpr std::size_t kLargestPage = 65536;

/// The whole file up to its string table, which begins with a NUL and the mark.
struct Image {
  ElfW(Ehdr) header;
  ElfW(Phdr) segments[3];
  ElfW(Dyn) dynamic[9];
  ElfW(Sym) null_symbol;
  Elf_Symndx hash[4];  // one bucket and one chain, both empty
};

/// The loaded object that defines GEOSversion, which is never a stand-in.
Dl_info load_geos(const std::string& name) {
  void* handle = dlopen(name.c_str(), RTLD_LAZY);
  if (!handle) throw std::runtime_error(dlerror());
  Dl_info geos{};
  if (!dladdr(dlsym(handle, "GEOSversion"), &geos)) {
    throw std::runtime_error(name + " is not GEOS's C library");
  }
  return geos;
}

bool is_standin(const fs::path& path) {
  std::string mark(kMark.size(), '\0');
  std::ifstream(path, std::ios::binary).seekg(sizeof(Image) + 1).read(mark.data(), mark.size());
  return mark == kMark;
}

/// `model` is the header of any library for this machine.
std::string make_object(const ElfW(Ehdr) & model, const fs::path& ours, const fs::path& geos) {
  std::string strings(1, '\0');
  const auto add = [&](std::string_view text) {
    const std::size_t offset = strings.size();
    strings.append(text).push_back('\0');
    return offset;
  };
  add(kMark);
  Image image{.header = model,
              .segments = {},
              .dynamic = {{DT_NEEDED, {add(ours.native())}},
                          {DT_NEEDED, {add(geos.native())}},
                          {DT_SONAME, {add(kSoname)}},
                          {DT_STRTAB, {sizeof(Image)}},
                          {DT_STRSZ, {strings.size()}},
                          {DT_SYMTAB, {offsetof(Image, null_symbol)}},
                          {DT_SYMENT, {sizeof(Image::null_symbol)}},
                          {DT_HASH, {offsetof(Image, hash)}},
                          {DT_NULL, {0}}},
              .null_symbol = {},
              .hash = {1, 1, STN_UNDEF, STN_UNDEF}};

  auto& header = image.header;
  header.e_entry = header.e_shoff = header.e_shnum = header.e_shstrndx = header.e_phnum = 0;
  header.e_phoff = offsetof(Image, segments);
  const auto add_segment = [&](unsigned type, std::size_t at, std::size_t size, std::size_t align) {
    auto& segment = image.segments[header.e_phnum++];
    segment.p_type = type;
    segment.p_flags = PF_R | PF_W;
    segment.p_offset = segment.p_vaddr = segment.p_paddr = at;
    segment.p_filesz = segment.p_memsz = size;
    segment.p_align = align;
  };
  add_segment(PT_LOAD, 0, sizeof(Image) + strings.size(), kLargestPage);
  add_segment(PT_DYNAMIC, offsetof(Image, dynamic), sizeof(Image::dynamic), alignof(Image));
  add_segment(PT_GNU_STACK, 0, 0, 0);  // without it the loader makes the host's stack executable
  return std::string(reinterpret_cast<const char*>(&image), sizeof(Image)) + strings;
}

}  // namespace

void write_standin(const fs::path& folder, const char* geos) {
  const Dl_info real = load_geos(geos ? fs::absolute(geos).string() : kSoname);
  // Links stay unresolved, so that the stand-in follows GEOS through upgrades.
  const fs::path real_path = fs::absolute(real.dli_fname);
  const fs::path target = folder / kSoname;
  if (fs::exists(fs::symlink_status(target)) && !is_standin(target)) {
    throw std::runtime_error(target.string() + " exists and is not a stand-in");
  }
  const std::string object =
      make_object(*static_cast<const ElfW(Ehdr)*>(real.dli_fbase), find_library(), real_path);

  std::error_code ignored;  // the write reports it
  fs::create_directories(folder, ignored);
  // Running hosts have the old file mapped, so it is replaced and not rewritten.
  const fs::path draft = target.string() + '.' + std::to_string(getpid());
  if (!(std::ofstream(draft, std::ios::binary) << object).flush()) {
    const std::string reason = std::strerror(errno);
    fs::remove(draft, ignored);
    throw std::runtime_error("cannot write " + target.string() + ": " + reason);
  }
  fs::rename(draft, target);
  std::cout << target.string() << " stands in for " << real_path.string()
            << "\nPut its folder first in LD_LIBRARY_PATH.\n";
}

}  // namespace geos_turbo::launcher
