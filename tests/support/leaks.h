// Keeping GEOS's own leaks out of LeakSanitizer's report.
#pragma once

// NOLINTBEGIN(bugprone-reserved-identifier): LeakSanitizer's, and null without it
extern "C" [[gnu::weak, gnu::visibility("default")]] void __lsan_disable();
extern "C" [[gnu::weak, gnu::visibility("default")]] void __lsan_enable();
// NOLINTEND(bugprone-reserved-identifier)

namespace geos_turbo::test {

/// GEOS leaks when it fails, and when an overlay or a repair recovers from a failure.
class LeaksIgnored {
 public:
  explicit LeaksIgnored(bool wanted = true) : on_(wanted && __lsan_disable != nullptr) {
    if (on_) __lsan_disable();
  }
  ~LeaksIgnored() {
    if (on_) __lsan_enable();
  }

 private:
  bool on_;
};

}  // namespace geos_turbo::test
