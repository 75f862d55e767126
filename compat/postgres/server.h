// PostgreSQL's headers, and the one safe way to call it from a frame that owns something.
#pragma once

// First, since PostgreSQL defines macros with the names of their functions.
#include <cstdio>
#include <memory>
#include <span>
#include <string>

#pragma GCC visibility push(default)
extern "C" {
#include <postgres.h>
// The rest need postgres.h.
#include <access/detoast.h>
#include <access/htup_details.h>
#include <access/parallel.h>
#include <access/toast_compression.h>
#include <access/xact.h>
#include <catalog/pg_language.h>
#include <catalog/pg_proc.h>
#include <fmgr.h>
#include <funcapi.h>
#include <miscadmin.h>
#include <nodes/primnodes.h>
#include <utils/builtins.h>
#include <utils/guc.h>
#include <utils/inval.h>
#include <utils/memutils.h>
#include <utils/portal.h>
#include <utils/snapmgr.h>
#include <utils/syscache.h>
#include <utils/tuplestore.h>
}
#pragma GCC visibility pop

namespace geos_turbo::postgres {

/// An error of PostgreSQL's on its way through our frames. Whoever catches it must PG_RE_THROW().
struct ServerError {};

/// Runs `call`, which must own nothing, and turns its longjmp into a ServerError.
template <class Call>
void call_server(const Call& call) {
  volatile bool failed = false;
  PG_TRY();
  { call(); }
  PG_CATCH();
  { failed = true; }
  PG_END_TRY();
  if (failed) throw ServerError{};
}

/// All of a value of variable length, from its length word on.
inline std::span<const std::byte> bytes_of(const void* value) {
  return {static_cast<const std::byte*>(value), VARSIZE_ANY(value)};
}

/// A value of `bytes` after its length word, in the current memory context.
inline varlena* allocate_value(std::size_t bytes) {
  if (!AllocSizeIsValid(bytes + VARHDRSZ)) throw std::bad_alloc();
  auto* value = static_cast<varlena*>(palloc_extended(bytes + VARHDRSZ, MCXT_ALLOC_NO_OOM));
  if (value == nullptr) throw std::bad_alloc();
  SET_VARSIZE(value, bytes + VARHDRSZ);
  return value;
}

}  // namespace geos_turbo::postgres
