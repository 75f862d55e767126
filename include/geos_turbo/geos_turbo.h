/* What libgeos_turbo.so exports besides the GEOS functions that it replaces. */
#ifndef GEOS_TURBO_H
#define GEOS_TURBO_H

#include <stddef.h> /* NOLINT(modernize-deprecated-headers): a C header */

#ifdef __cplusplus
extern "C" {
#endif

/* The library's version, such as "0.1.0". */
const char* geos_turbo_version(void);

/* Writes this process's call counts as lines of "FUNCTION\tROUTE\tCALLS\n". FUNCTION has no _r.
 * ROUTE is "engine", or the reason why the calls went to GEOS. Like snprintf, it writes at most
 * `size` bytes, ends them with a NUL, and returns the length of the whole text.
 *
 * Counting starts at the first call of this function, unless GEOS_TURBO_STATS started it. */
size_t geos_turbo_stats(char* buffer, size_t size);

/* The ROUTE of this thread's latest counted call, or "" if there was none. */
const char* geos_turbo_last_route(void);

#ifdef __cplusplus
}
#endif

#endif
