/* What libgeos_turbo.so exports besides the GEOS functions that it replaces. */
#ifndef GEOS_TURBO_H
#define GEOS_TURBO_H

#include <stddef.h> /* NOLINT(modernize-deprecated-headers): a C header */

#ifdef __cplusplus
extern "C" {
#endif

/* The library's version, such as "0.3.0". */
const char* geos_turbo_version(void);

/* Writes this process's call counts as lines of "FUNCTION\tROUTE\tCALLS\n". FUNCTION has no _r.
 * ROUTE is "engine", or the reason why the calls went to GEOS. In verify mode, the "engine" calls
 * whose answers differed are counted once more, as "mismatch". Like snprintf, it writes at most
 * `size` bytes, ends them with a NUL, and returns the length of the whole text.
 *
 * Counting starts at the first call of this function, unless GEOS_TURBO_STATS started it. */
size_t geos_turbo_stats(char* buffer, size_t size);

/* The ROUTE of this thread's latest counted call, or "" if there was none. */
const char* geos_turbo_last_route(void);

/* Writes the figures of this process's resident indexes in the same way, as lines of
 * "NAME\tNUMBER\n". The names are hits, builds, evictions, bytes and peak_bytes. */
size_t geos_turbo_resident_stats(char* buffer, size_t size);

/* Writes, in the same way, the report that GEOS_TURBO_STATS would print if the process ended now.
 * If verify mode has been on, it ends with the verdict. */
size_t geos_turbo_report(char* buffer, size_t size);

/* Changes the mode of this process to "on", "off" or "verify", which mean what they do in the
 * variable GEOS_TURBO. Call it while no other thread is inside GEOS. Returns 0, or -1 for any other
 * text, or if the process was started with GEOS_TURBO=off, which cannot be undone. */
int geos_turbo_set_mode(const char* mode);

/* For a program that opens this library with dlopen(RTLD_GLOBAL) after it has loaded code that
 * uses GEOS: sends that code's calls here from now on, as if the library had been preloaded.
 *
 * It takes over every function in every object that is loaded now, and returns 0. Or it changes
 * nothing and returns -1, because the system refused or another library has replaced a function of
 * GEOS. GEOS_TURBO_VERBOSE=1 prints which.
 *
 * An object that is loaded later finds this library by itself, unless GEOS was in the global scope
 * first, as in a program that links GEOS. There, call this again after loading such an object, and
 * before it is given a geometry that other code also uses. */
int geos_turbo_attach(void);

#ifdef __cplusplus
}
#endif

#endif
