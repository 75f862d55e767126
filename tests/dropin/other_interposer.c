/* Another preloaded library that stands in front of one of the functions that we watch. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>

__attribute__((visibility("default"))) int GEOSNormalize_r(void* context, void* geometry) {
  return ((int (*)(void*, void*))dlsym(RTLD_NEXT, "GEOSNormalize_r"))(context, geometry);
}
