// A shape together with what repeated use has worked out about it.
#pragma once

#include <atomic>
#include <optional>

#include "src/base/lazy.h"
#include "src/operand/operand.h"
#include "src/operand/profile.h"

namespace geos_turbo {

/// Fill in `shape` first. From then on any number of threads may use it at once, with no lock.
class IndexedShape {
 public:
  Shape shape;
  Locator locator{shape};

  /// Whether the shape is_sound() by a margin that no rounding can undo. It is worked out once, and
  /// leaves `work.rounding_sensitive` as it was.
  bool is_clearly_sound(Work& work) const;
  /// The same, if that has been worked out already.
  [[nodiscard]] std::optional<bool> known_sound() const {
    const Known known = sound_.load(std::memory_order_relaxed);
    return known == Known::unknown ? std::nullopt : std::optional(known == Known::yes);
  }

  /// Worked out once, like the next.
  const Profile& profile(Work& work) const;
  [[nodiscard]] bool has_profile() const { return profile_.get() != nullptr; }
  /// For an area of several rings. Null unless it is_clearly_sound(), which this works out on the
  /// way.
  const SelfTouches* self_touches(Work& work) const;

  /// For an area that the engine has made. No other thread may have it.
  void assume_profile(std::unique_ptr<Profile> profile) { profile_.offer(std::move(profile)); }
  /// The same, if it also knows the area to be valid.
  void assume_valid(std::unique_ptr<Profile> profile, std::span<const Point> touches, Work& work);

  /// The memory held now. It grows when the locator builds its grid, and on the first overlay.
  [[nodiscard]] std::size_t bytes() const;

 private:
  enum class Known : std::uint8_t { unknown, no, yes };

  bool judge(Work& work, std::vector<Point>* touches) const;

  mutable std::atomic<Known> sound_{Known::unknown};
  Lazy<Profile> profile_;
  Lazy<SelfTouches> touches_;
};

}  // namespace geos_turbo
