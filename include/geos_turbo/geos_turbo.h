/* What libgeos_turbo.so exports besides the GEOS functions that it replaces. */
#ifndef GEOS_TURBO_H
#define GEOS_TURBO_H

#include <stddef.h> /* NOLINT(modernize-deprecated-headers): a C header */

#ifdef __cplusplus
extern "C" {
#endif

/* The library's version, such as "0.2.0". */
const char* geos_turbo_version(void);

/* Writes this process's call counts as lines of "FUNCTION\tROUTE\tCALLS\n". FUNCTION has no _r.
 * ROUTE is "engine", or the reason why the calls went to GEOS. Like snprintf, it writes at most
 * `size` bytes, ends them with a NUL, and returns the length of the whole text.
 *
 * Counting starts at the first call of this function, unless GEOS_TURBO_STATS started it. */
size_t geos_turbo_stats(char* buffer, size_t size);

/* The ROUTE of this thread's latest counted call, or "" if there was none. */
const char* geos_turbo_last_route(void);

/* Writes the figures of this process's resident indexes in the same way, as lines of
 * "NAME\tNUMBER\n". The names are hits, builds, evictions, bytes and peak_bytes. */
size_t geos_turbo_resident_stats(char* buffer, size_t size);

/* For a program that opens this library with dlopen(RTLD_GLOBAL) after it has loaded code that
 * uses GEOS: sends that code's calls here from now on, as if the library had been preloaded.
 * Returns 0, or -1 if the system refused, in which case every call still goes to GEOS. */
int geos_turbo_attach(void);

#ifdef __cplusplus
}
#endif

#endif
