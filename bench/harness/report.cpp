#include "bench/harness/report.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace geos_turbo::bench {
namespace {

constexpr int kWorkloadWidth = 36;
constexpr int kDataWidth = 20;
constexpr int kColumnWidth = 8;

// Three significant digits, more for a large number.
std::string digits(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*f", value < 9.995 ? 2 : value < 99.95 ? 1 : 0, value);
  return text.data();
}

std::string scaled(double value, const std::array<const char*, 4>& units) {
  std::size_t unit = 0;
  for (; value >= 999.5 && unit + 1 < units.size(); ++unit) value /= 1000;
  return digits(value) + " " + units[unit];
}

std::string cell(double value, Format format) {
  switch (format) {
    case Format::time:
      return scaled(value, {"ns", "us", "ms", "s"});
    case Format::bytes:
      return scaled(value, {"B", "kB", "MB", "GB"});
    case Format::ratio:
      return digits(value) + "x";
    case Format::share:  // only the whole is shown as 100%
      return digits(value < 1 ? std::min(100 * value, 99.9) : 100 * value) + "%";
    case Format::count:
      return std::to_string(std::llround(value));
    case Format::decimal:
      break;
  }
  return digits(value);
}

void print_names(const std::string& workload, const std::string& data) {
  std::printf("%-*s %-*s", kWorkloadWidth, workload.c_str(), kDataWidth, data.c_str());
}

void print_figures(const Table& table, const Figures& figures) {
  for (const Column& column : table.columns) {
    const auto figure = figures.find(column.key);
    const std::string text = figure == figures.end() ? "-" : cell(figure->second, column.format);
    std::printf(" %*s", kColumnWidth, text.c_str());
  }
  std::puts(!figures.contains("met") ? "" : figures.at("met") != 0 ? "  met" : "  MISSED");
}

}  // namespace

Report::Report(const std::string& filter, std::vector<std::pair<std::string, std::string>> setup)
    : setup_(std::move(setup)) {
  if (regcomp(&filter_, filter.c_str(), REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0) {
    throw std::runtime_error("--filter: " + filter + " is not a regular expression");
  }
}

Report::~Report() { regfree(&filter_); }

void Report::print_heading(const Table& table) const {
  if (rows_.empty()) {
    for (const auto& [name, value] : setup_) std::printf("%s: %s\n", name.c_str(), value.c_str());
  }
  std::printf("\n%s\n\n", table.caption);
  print_names("workload", "data");
  for (const Column& column : table.columns) std::printf(" %*s", kColumnWidth, column.heading);
  std::puts("");
}

Figures Report::add(const Table& table, const std::string& workload, const std::string& data,
                    const std::function<Figures()>& measure) {
  if (!admits(workload, data)) return {};
  if (rows_.empty() || rows_.back().table != &table) print_heading(table);
  print_names(workload, data);
  std::fflush(stdout);  // the names show which row is running
  Row& row = rows_.emplace_back(Row{&table, workload, data, {}, {}});
  try {
    row.figures = in_child(measure);
    print_figures(table, row.figures);
  } catch (const std::runtime_error& error) {
    row.error = error.what();
    std::printf(" FAILED: %s\n", error.what());
  }
  return row.figures;
}

void Report::add_measured(const Table& table, const std::string& workload, const std::string& data,
                          const Figures& figures, const std::string& error) {
  if (rows_.empty() || rows_.back().table != &table) print_heading(table);
  rows_.push_back({&table, workload, data, figures, error});
  print_names(workload, "");
  if (error.empty()) {
    print_figures(table, figures);
  } else {
    std::printf(" FAILED: %s\n", error.c_str());
  }
  std::printf("    %s\n", data.c_str());
}

bool Report::admits(const std::string& workload, const std::string& data) const {
  return regexec(&filter_, (workload + " " + data).c_str(), 0, nullptr, 0) == 0;
}

bool Report::finish() const {
  if (rows_.empty()) throw std::runtime_error("--filter matches no row");
  int failed = 0;
  int judged = 0;
  int met = 0;
  for (const Row& row : rows_) {
    failed += !row.error.empty();
    if (!row.figures.contains("met")) continue;
    ++judged;
    met += row.figures.at("met") != 0;
  }
  std::printf("\nRows: %zu. Failed, or with different answers: %d.", rows_.size(), failed);
  if (judged > 0) std::printf(" Targets met: %d of %d.", met, judged);
  std::puts("");
  return failed == 0;
}

std::string Report::json() const {
  using Json = nlohmann::ordered_json;
  Json document;
  for (const auto& [name, value] : setup_) document[name] = value;
  for (const Row& row : rows_) {
    Json entry{{"table", row.table->name}, {"workload", row.workload}, {"data", row.data}};
    for (const auto& [name, value] : row.figures) {
      entry[name] = name == "met" ? Json(value != 0) : Json(value);
    }
    if (!row.error.empty()) entry["error"] = row.error;
    document["rows"].push_back(entry);
  }
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace geos_turbo::bench
