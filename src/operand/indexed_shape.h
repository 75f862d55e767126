// A shape together with what repeated use has worked out about it.
#pragma once

#include <atomic>
#include <optional>

#include "src/base/lazy.h"
#include "src/operand/operand.h"
#include "src/operand/ordinates.h"
#include "src/operand/profile.h"

namespace geos_turbo {

struct Dissolved;

/// Fill in `shape` first. From then on any number of threads may use it at once, with no lock.
class IndexedShape {
 public:
  Shape shape;
  Locator locator{shape};
  /// The same geometry in its maker's own form, if that is at hand for OverlayOptions::fall_back.
  const void* original = nullptr;

  [[nodiscard]] bool is_empty() const { return shape.path_count() == 0; }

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

  /// For an area that an overlay has made and proven valid. No other thread may have it.
  void assume_valid(std::unique_ptr<Profile> profile, std::span<const Point> touches, Work& work);
  /// The same for one that was made by replaying rounding, and so is only known to be fully noded.
  void assume_replayed(std::unique_ptr<Profile> profile) {
    profile_.offer(std::move(profile));
    was_replayed_ = true;
  }
  [[nodiscard]] bool was_replayed() const { return was_replayed_; }

  /// Null until they are offered, and an overlay takes the shape for flat until then.
  [[nodiscard]] const Ordinates* ordinates() const { return ordinates_.get(); }
  void offer_ordinates(std::unique_ptr<Ordinates> ordinates) const {
    ordinates_.offer(std::move(ordinates));
  }

  /// What overlays of collections make of the geometry, whether or not `shape` holds it.
  Lazy<Dissolved> dissolved;

  /// The memory held now. It grows when the locator builds its grid, and on the first overlay.
  [[nodiscard]] std::size_t bytes() const;

 private:
  enum class Known : std::uint8_t { unknown, no, yes };

  bool judge(Work& work, std::vector<Point>* touches) const;

  mutable std::atomic<Known> sound_{Known::unknown};
  bool was_replayed_ = false;
  Lazy<Profile> profile_;
  Lazy<SelfTouches> touches_;
  Lazy<Ordinates> ordinates_;
};

/// A collection's members of each dimension, as a rule their unary union. Any of them may be empty.
struct Dissolved {
  IndexedShape points, lines, polygons;

  [[nodiscard]] Dimension dimension() const {
    if (!polygons.is_empty()) return Dimension::area;
    return lines.is_empty() ? Dimension::point : Dimension::line;
  }
};

}  // namespace geos_turbo
