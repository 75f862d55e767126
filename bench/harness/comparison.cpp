#include "bench/harness/comparison.h"

#include <malloc.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <unordered_map>

#include "bench/harness/timing.h"
#include "bench/input/shapes.h"

namespace geos_turbo::bench {
namespace {

constexpr std::size_t kFirstQueries = 10;

// The two ways in which ours may differ from stock: where stock raises a TopologyException, and
// where stock's own answer depends on whether the prepared geometry has been asked before.
bool is_allowed(Geos& geos, const Operation& operation, const Batch& call, const Answer& stock,
                const Answer& ours) {
  if (stock.message.find("TopologyException") != std::string::npos) return true;
  if (operation.query == nullptr) return false;
  const Work twice{{call.base, {call.others[0], call.others[0]}}};
  const Answers possible = operation.answers(geos, geos.stock, twice);
  return std::find(possible.begin(), possible.end(), ours) != possible.end();
}

struct Sample {
  Work work;
  Times seconds{0, 0};
  std::size_t calls = 0;
  std::size_t hits = 0;
};

// Runs batches in a seeded order on both sides, comparing answers, until stock has had its time.
Sample check_answers(Geos& geos, const Operation& operation, const Work& work, double limit) {
  Sample sample;
  std::vector<std::size_t> chosen;
  const FreshCopies copies(geos, work);
  for (const std::size_t index : shuffled(work.size())) {
    const Batch& batch = copies.work()[index];
    Answers stock;
    Answers ours;
    sample.seconds.first += seconds_of([&] {
      stock = operation.answers(geos, geos.stock, {&batch, 1});
    });
    sample.seconds.second += seconds_of([&] {
      ours = operation.answers(geos, geos.ours, {&batch, 1});
    });
    if (ours.size() != stock.size()) throw std::runtime_error("only one side could prepare");
    for (std::size_t i = 0; i < stock.size(); ++i) {
      if (ours[i] == stock[i]) continue;
      if (is_allowed(geos, operation, {batch.base, {batch.others[i]}}, stock[i], ours[i])) continue;
      throw std::runtime_error("the answers differ in batch " + std::to_string(index) + ", call " +
                               std::to_string(i));
    }
    sample.calls += batch.others.size();
    sample.hits += count_hits(stock);
    chosen.push_back(index);
    if (sample.seconds.first > limit) break;
  }
  sample.work = pick(work, chosen);
  return sample;
}

double heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

// Both sides index lazily. So the build time is that of preparing and the first few queries, less
// that of the same queries asked again; and the memory is what is held after the whole batch.
void add_preparation(const Caller& caller, const Operation& operation, const Batch& original,
                     const std::string& side, Figures& figures) {
  const double vertices = std::max<std::size_t>(caller.geos.vertices(original.base), 1);
  std::vector<double> builds(3);
  for (double& build : builds) {
    const FreshCopies copies(caller.geos, {original});
    const Batch& batch = copies.work()[0];
    const auto first = std::span(batch.others).first(std::min(kFirstQueries, batch.others.size()));
    // GEOS 3.11 allocates an envelope in each geometry that it is first asked about.
    for (const Shape other : batch.others) box_of(caller.geos, other);
    const double heap_before = heap_in_use();
    const GEOSPreparedGeometry* base = nullptr;
    build = seconds_of([&] { base = caller.api.GEOSPrepare_r(caller.geos.context, batch.base); });
    if (base == nullptr) return;
    const Task ask = [&] { operation.query(caller, base, first); };
    build += seconds_of(ask);
    build -= seconds_of(ask);
    if (&build == &builds.back()) {
      operation.query(caller, base, std::span(batch.others).subspan(first.size()));
      // Setting a geometry's user data frees its resident index, which is not the base's memory.
      for (const Shape other : batch.others) {
        caller.api.GEOSGeom_setUserData_r(caller.geos.context, const_cast<GEOSGeometry*>(other),
                                          nullptr);
      }
      const double growth = std::max(heap_in_use() - heap_before, 0.0);
      figures[side + "_bytes_per_vertex"] = growth / vertices;
    }
    caller.api.GEOSPreparedGeom_destroy_r(caller.geos.context, base);
  }
  figures[side + "_build_ns"] = 1e9 * std::max(median(builds), 0.0);
}

}  // namespace

FreshCopies::FreshCopies(const Geos& geos, const Work& work, bool same_bases)
    : geos_(geos), work_(work) {
  std::unordered_map<Shape, std::size_t> numbers;
  const auto add = [&](Shape& place) {
    if (place == nullptr) return;
    const auto [entry, is_new] = numbers.try_emplace(place, originals_.size());
    if (is_new) originals_.push_back(place);
    uses_.emplace_back(&place, entry->second);
  };
  for (Batch& batch : work_) {
    if (!same_bases) add(batch.base);
    std::for_each(batch.others.begin(), batch.others.end(), add);
  }
  renew();
}

void FreshCopies::renew() {
  destroy();
  for (const Shape original : originals_)
    copies_.push_back(geos_.call(&Api::GEOSGeom_clone_r, original));
  for (const auto& [place, number] : uses_) *place = copies_[number];
}

void FreshCopies::destroy() {
  for (GEOSGeometry* copy : copies_) geos_.ours.GEOSGeom_destroy_r(geos_.context, copy);
  copies_.clear();
}

Figures compare(Geos& geos, const Operation& operation, const Work& work, Effort effort, Per per) {
  if (work.empty()) throw std::runtime_error("the data gives this row nothing to do");
  // A prepared batch is never split, since that would change how often preparing is paid for.
  const bool prepared = operation.query != nullptr;
  const Sample sample =
      check_answers(geos, operation, prepared ? work : single_calls(work), effort.sample);
  const Caller stock{geos, geos.stock};
  const Caller ours{geos, geos.ours};
  FreshCopies copies(geos, sample.work, effort.warm);
  const Task run_stock = [&] { operation.run(stock, copies.work()); };
  const Task run_ours = [&] { operation.run(ours, copies.work()); };
  const Task reset = [&] { copies.renew(); };
  const Timing times = interleave(run_stock, run_ours, sample.seconds, effort.timing, reset);
  const double units = per == Per::call ? sample.calls : sample.work.size();
  Figures figures{{"stock_ns", 1e9 * times.first / units},
                  {"ours_ns", 1e9 * times.second / units},
                  {"ratio", times.ratio},
                  {"calls", sample.calls},
                  {"hits", sample.hits}};
  if (prepared) {
    const Batch& largest = *std::max_element(sample.work.begin(), sample.work.end(),
                                             [&](const Batch& a, const Batch& b) {
                                               return geos.vertices(a.base) < geos.vertices(b.base);
                                             });
    add_preparation(stock, operation, largest, "stock", figures);
    add_preparation(ours, operation, largest, "ours", figures);
  }
  reset();
  if (const auto share = engine_share(geos, sample.calls, run_ours))
    figures["engine_share"] = *share;
  return figures;
}

Figures with_target(Figures figures, double target) {
  figures["target"] = target;
  figures["met"] = figures.at("ratio") >= target;
  return figures;
}

}  // namespace geos_turbo::bench
