// How to call a function of each C signature, and write its result as comparable text.
#pragma once

#include "tests/differential/functions.h"

namespace geos_turbo::test {

/// A C function that is called with its context first, if it takes one.
struct Entry {
  void* address;
  GEOSContextHandle_t context;

  template <class Result, class... Parameters>
  Result call(Parameters... arguments) const {
    if (context == nullptr)
      return reinterpret_cast<Result (*)(Parameters...)>(address)(arguments...);
    return reinterpret_cast<Result (*)(GEOSContextHandle_t, Parameters...)>(address)(context,
                                                                                     arguments...);
  }
};

/// Each frees the value that it is given.
std::string text(Session& session, char value);
std::string text(Session& session, double value);
std::string text(Session& session, char* value);
std::string text(Session& session, GEOSGeometry* value);
std::string text(Session& session, GEOSCoordSequence* value);

/// `first` is the geometry or its prepared form.
using Signature = std::string (*)(Session&, Entry, const void* first, const Arguments&);

template <class Result>
std::string unary(Session& session, Entry entry, const void* first, const Arguments& /*rest*/) {
  return text(session, entry.call<Result>(first));
}

template <class Result, auto... kExtra>
std::string binary(Session& session, Entry entry, const void* first, const Arguments& rest) {
  return text(session, entry.call<Result>(first, rest.b, rest.*kExtra...));
}

struct Row {
  const char* name;
  Group group;
  Signature signature;
};

std::vector<Row> buffer_rows();
/// Repair, simplify, polygonize and line merge.
std::vector<Row> step_rows();

}  // namespace geos_turbo::test
