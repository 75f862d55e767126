#include "compat/functions/trees.h"

#include <new>

#include "compat/dispatch/admission.h"
#include "compat/dispatch/mismatch.h"
#include "compat/operands/tree.h"

namespace geos_turbo::compat {
namespace {

/// A geometry's envelope, if the engine may use it in this call. It throws nothing of ours.
[[gnu::always_inline]] inline Answer<Box> envelope_for_tree(const Call& call, Geom geometry) {
  if (!call.is_ordinary()) {
    if (const Status admitted = admit(call, {geometry}); !admitted) return admitted.reason();
  }
  const View view(call, geometry);
  return view.type() != GeometryType::other ? view.usable_envelope() : Reason::collection;
}

/// GEOS turns an exception from a callback into an error. So that it still does, our search runs
/// inside GEOS's walk over this tree of one item.
GeosTree* one_item_tree(const Call& call) {
  const Geos& geos = call.geos;
  GeosTree* known = geos.one_item_tree.load(std::memory_order_acquire);
  if (known != nullptr) return known;
  const OwnedGeometry point(Call::checked(geos.Geom_createPointFromXY(call.context, 1, 1)),
                            {&call});
  GeosTree* made = Call::checked(geos.STRtree_create(call.context, 2));
  geos.STRtree_insert(call.context, made, point.get(), made);
  bool found = false;
  const TreeCallback note = [](void* /*item*/, void* flag) { *static_cast<bool*>(flag) = true; };
  geos.STRtree_query(call.context, made, point.get(), note, &found);
  if (found && geos.one_item_tree.compare_exchange_strong(known, made)) return made;
  geos.STRtree_destroy(call.context, made);
  return Call::checked(known);
}

struct Search {
  const Tree* tree;
  Box box;
  GeosTree* frame;  ///< see one_item_tree()

  void run(const Call& call, TreeCallback callback, void* data) const {
    auto search = [&] { tree->search(box, callback, data); };
    const TreeCallback start = [](void* /*item*/, void* to_run) {
      (*static_cast<decltype(search)*>(to_run))();
    };
    call.geos.STRtree_iterate(call.context, frame, start, &search);
  }
};

[[gnu::always_inline]] inline Answer<Search> plan_search(const Call& call, GeosTree* handle,
                                                         Geom geometry) {
  try {
    const Answer<Box> box = envelope_for_tree(call, geometry);
    if (!box) return box.reason();
    Tree* tree = Tree::of(handle);
    if (tree == nullptr) return Reason::foreign;
    if (const Status ready = tree->prepare_for_query(call, handle); !ready) return ready.reason();
    return Search{tree, *box, one_item_tree(call)};
  } catch (const std::bad_alloc&) {
    return Reason::memory;
  } catch (const Reported&) {
    return Reason::memory;
  }
}

/// Compares the two sequences of items by a hash. The host's callback is not called.
[[gnu::cold]] void compare_searches(const Call& call, const Search& search, GeosTree* handle,
                                    Geom geometry) {
  const TreeCallback mix = [](void* item, void* hash) {
    auto& mixed = *static_cast<std::uint64_t*>(hash);
    mixed =
        (std::rotl(mixed, 29) ^ reinterpret_cast<std::uintptr_t>(item)) * 0x9E3779B97F4A7C15 + 1;
  };
  std::uint64_t expected = 0;
  std::uint64_t ours = 0;
  const std::int64_t start = nanoseconds();
  call.geos.STRtree_query(call.context, handle, geometry, mix, &expected);
  const std::int64_t middle = nanoseconds();
  search.run(call, mix, &ours);
  count_comparison(call.function, middle - start, nanoseconds() - middle, ours == expected);
  try {
    if (ours != expected) record_mismatch(call, Inputs(geometry));
  } catch (const std::bad_alloc&) {
    // The host still gets its answer.
  }
}

}  // namespace

namespace functions {

GeosTree* STRtree_create::run(const Call& call, decltype(Geos::STRtree_create) function,
                              std::size_t capacity) {
  GeosTree* handle = function(call.context, capacity);
  if (handle != nullptr && call.geos.accelerated && capacity >= 2) Tree::adopt(handle);
  return handle;
}

void STRtree_insert::run(const Call& call, decltype(Geos::STRtree_insert) function,
                         GeosTree* handle, Geom geometry, void* item) {
  function(call.context, handle, geometry, item);
  Tree* tree = Tree::of(handle);
  if (tree == nullptr || tree->has_given_up()) return;
  const Answer<Box> envelope = envelope_for_tree(call, geometry);
  if (envelope) return tree->note_insertion(geometry, *envelope, item);
  // GEOS leaves an empty geometry out.
  if (envelope.reason() != Reason::empty) tree->give_up(envelope.reason());
}

char STRtree_remove::run(const Call& call, decltype(Geos::STRtree_remove) function,
                         GeosTree* handle, Geom geometry, void* item) {
  const char removed = function(call.context, handle, geometry, item);
  if (Tree* tree = Tree::of(handle); tree != nullptr && removed != 0) {
    constexpr Box kAnywhere{-0x1p100, -0x1p100, 0x1p100, 0x1p100};
    const Answer<Box> envelope = envelope_for_tree(call, geometry);
    tree->note_removal(envelope ? *envelope : kAnywhere, item);
  }
  return removed;
}

void STRtree_query::run(const Call& call, decltype(Geos::STRtree_query) function, GeosTree* handle,
                        Geom geometry, TreeCallback callback, void* data) {
  const Answer<Search> search = plan_search(call, handle, geometry);
  const bool verifies = search && !call.is_ordinary() && options().mode == Mode::verify;
  if (verifies) compare_searches(call, *search, handle, geometry);
  // It is counted first, so that any calls from the callback are counted too.
  search ? count_answered(call.function) : count_handed_on(call.function, search.reason());
  search && !verifies ? search->run(call, callback, data)
                      : function(call.context, handle, geometry, callback, data);
}

}  // namespace functions
}  // namespace geos_turbo::compat
