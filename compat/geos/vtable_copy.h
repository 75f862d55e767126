// Ties state of ours to one of GEOS's C++ objects, such as a prepared geometry or a tree.
//
// The host gets GEOS's own object, so that any GEOS function can use it, however it was found. We
// point the object's vtable pointer at a copy of its vtable, beside our state. The copy differs in
// one entry, the destructor, so the state ends with the object even if the host destroys that past
// us. A table of addresses could not know of that.
#pragma once

#include <array>

namespace geos_turbo::compat {

class VtableCopy {
 public:
  using Destructor = void (*)(void*);

  VtableCopy() = default;
  // The copy may run past the end of GEOS's vtable, into the other constants of its library.
  __attribute__((no_sanitize("address"))) VtableCopy(const void* original, Destructor destructor)
      : original_(original) {
    __builtin_memcpy(words_.data(),
                     static_cast<const void* const*>(original) - kWordsBeforeFunctions,
                     sizeof words_);
    words_[kWordsBeforeFunctions + kDeletingDestructor] = reinterpret_cast<const void*>(destructor);
  }

  /// The copy that an object uses, if its destructor is this one.
  [[gnu::always_inline]] static VtableCopy* of(const void* object, Destructor destructor) {
    if (object == nullptr) return nullptr;
    auto* functions = static_cast<const void* const*>(
        __atomic_load_n(static_cast<const void* const*>(object), __ATOMIC_ACQUIRE));
    if (functions[kDeletingDestructor] != reinterpret_cast<const void*>(destructor)) return nullptr;
    return reinterpret_cast<VtableCopy*>(
        const_cast<const void**>(functions - kWordsBeforeFunctions));
  }

  [[nodiscard]] const void* original() const { return original_; }

  /// For an object that no other thread has yet.
  void install(const void* object) const { *vtable_pointer(object) = functions(); }
  /// For an object that other threads may be using. False if it no longer uses `current`.
  bool replace(const VtableCopy& current, const void* object) const {
    const void* expected = current.functions();
    return __atomic_compare_exchange_n(vtable_pointer(object), &expected, functions(), false,
                                       __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
  }

  /// Deletes an object of the original class, as GEOS would have.
  __attribute__((no_sanitize("undefined"))) void delete_as_original(const void* object) const {
    *vtable_pointer(object) = original_;
    static_cast<const Destructor*>(original_)[kDeletingDestructor](const_cast<void*>(object));
  }

 private:
  // The Itanium C++ ABI puts two words before a vtable's functions. GEOS's classes have at most 20
  // functions, and the one that `delete` calls is the second.
  static constexpr int kWordsBeforeFunctions = 2;
  static constexpr int kMostFunctions = 26;
  static constexpr int kDeletingDestructor = 1;

  [[nodiscard]] const void* functions() const { return &words_[kWordsBeforeFunctions]; }
  static const void** vtable_pointer(const void* object) {
    return static_cast<const void**>(const_cast<void*>(object));
  }

  std::array<const void*, kWordsBeforeFunctions + kMostFunctions> words_;
  const void* original_;
};

}  // namespace geos_turbo::compat
