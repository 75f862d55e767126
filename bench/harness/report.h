// Runs the rows, and writes them as tables and as JSON.
#pragma once

#include <regex.h>

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "bench/harness/child.h"

namespace geos_turbo::bench {

enum class Format { time, ratio, count, share, decimal, bytes };

struct Column {
  const char* heading;
  const char* key;
  Format format;  ///< times are in nanoseconds
};

struct Table {
  const char* name;
  const char* caption;
  std::vector<Column> columns;
};

class Report {
 public:
  /// `filter` is an extended regular expression; a bad one throws. `setup` heads the output.
  Report(const std::string& filter, std::vector<std::pair<std::string, std::string>> setup);
  Report(const Report&) = delete;
  Report& operator=(const Report&) = delete;
  ~Report();

  /// If the filter admits the row, runs `measure` in a child process and prints the figures. So no
  /// row inherits another's heap or counters, and an exception or a crash fails that row alone.
  /// A row with a target has the figure "met", 1 or 0. Returns no figures if the row was left out
  /// or failed.
  Figures add(const Table& table, const std::string& workload, const std::string& data,
              const std::function<Figures()>& measure);

  /// For a suite that measures first and only then knows its rows. The row failed if there is an
  /// `error`. Its data may be long, so that is printed on a line of its own.
  void add_measured(const Table& table, const std::string& workload, const std::string& data,
                    const Figures& figures, const std::string& error);
  [[nodiscard]] bool admits(const std::string& workload, const std::string& data) const;

  /// Prints a summary, and returns whether every row ran without failing. Throws if there was none.
  [[nodiscard]] bool finish() const;
  [[nodiscard]] std::string json() const;

 private:
  struct Row {
    const Table* table;
    std::string workload;
    std::string data;
    Figures figures;
    std::string error;
  };

  void print_heading(const Table& table) const;

  regex_t filter_{};
  std::vector<std::pair<std::string, std::string>> setup_;
  std::vector<Row> rows_;
};

}  // namespace geos_turbo::bench
