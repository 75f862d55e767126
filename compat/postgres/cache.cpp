#include "compat/postgres/cache.h"

#include <cstring>
#include <string_view>

namespace geos_turbo::postgres {
namespace {

/// Hashes the datum's start (which holds the box), middle and end. Hashing all of it would cost
/// more than the comparison that follows.
std::uint64_t sampled_hash(Bytes datum) {
  const std::size_t length = std::min<std::size_t>(datum.size(), 32);
  const std::size_t last = datum.size() - length;
  std::uint64_t hash = datum.size();
  for (const std::size_t start : {std::size_t{0}, last / 2, last}) {
    const std::string_view sample(reinterpret_cast<const char*>(datum.data()) + start, length);
    hash = hash * 31 + std::hash<std::string_view>{}(sample);
  }
  return hash;
}

}  // namespace

bool same_bytes(Bytes a, Bytes b) {
  return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size()) == 0;
}

SharedGeometry GeometryCache::find(Bytes datum) {
  const auto found = by_hash_.find(sampled_hash(datum));
  if (found != by_hash_.end() && same_bytes((*found->second)->datum(), datum)) {
    by_recency_.splice(by_recency_.begin(), by_recency_, found->second);
    return *found->second;
  }
  for (const SharedGeometry& geometry : probation_) {
    if (geometry && same_bytes(geometry->datum(), datum)) return geometry;
  }
  return nullptr;
}

void GeometryCache::offer(const SharedGeometry& geometry) {
  const std::uint64_t hash = sampled_hash(geometry->datum());
  const std::uint16_t tag = tag_of(hash);
  if (std::exchange(tags_[hash % tags_.size()], tag) == tag) {
    keep(geometry, hash);
  } else {
    probation_[probation_count_++ % probation_.size()] = geometry;
  }
}

bool GeometryCache::is_first_use(Bytes datum) {
  const std::uint64_t hash = sampled_hash(datum);
  std::uint16_t& tag = tags_[hash % tags_.size()];
  if (tag / 2 == tag_of(hash) / 2) return false;
  tag = tag_of(hash) + 1;
  return true;
}

void GeometryCache::keep(const SharedGeometry& geometry, std::uint64_t hash) {
  Order node{geometry};  // spliced in last, so that a failed allocation changes nothing
  const auto [entry, added] = by_hash_.try_emplace(hash, node.begin());
  if (!added) by_recency_.erase(std::exchange(entry->second, node.begin()));
  by_recency_.splice(by_recency_.begin(), node);
}

bool GeometryCache::shrink_to(std::size_t bytes) {
  while (Geometry::total_bytes() > bytes && !by_recency_.empty()) {
    by_hash_.erase(sampled_hash(by_recency_.back()->datum()));
    by_recency_.pop_back();
  }
  if (Geometry::total_bytes() > bytes) probation_ = {};
  return Geometry::total_bytes() <= bytes;
}

void GeometryCache::clear() {
  decltype(by_hash_)().swap(by_hash_);  // frees the buckets too
  by_recency_.clear();
  probation_ = {};
  ++generation_;
}

}  // namespace geos_turbo::postgres
