/* Loads libgeos_turbo into R. It is never unloaded, since GEOS's callers then point into it. */
#define _GNU_SOURCE
#include <R_ext/Rdynload.h>
#include <Rinternals.h>
#include <dlfcn.h>

static size_t (*write_stats)(char* buffer, size_t size);

/* Returns whether the packages that are already loaded were taken over. */
static SEXP load_library(SEXP path) {
  /* If it was preloaded, a second copy would see no calls. */
  const int preloaded = dlsym(RTLD_DEFAULT, "geos_turbo_version") != NULL;
  /* Packages that are loaded from now on look for GEOS's functions here first. */
  void* library = dlopen(preloaded ? NULL : CHAR(asChar(path)), RTLD_NOW | RTLD_GLOBAL);
  if (library == NULL) error("%s", dlerror());
  int (*attach)(void) = NULL;
  *(void**)&attach = dlsym(library, "geos_turbo_attach");
  *(void**)&write_stats = dlsym(library, "geos_turbo_stats");
  write_stats(NULL, 0); /* starts the counting */
  return ScalarLogical(preloaded || attach() == 0);
}

static SEXP read_stats(void) {
  const size_t size = write_stats(NULL, 0) + 1;
  char* text = R_alloc(size, 1);
  write_stats(text, size);
  return mkString(text);
}

void R_init_geosturbo(DllInfo* package) {
  static const R_CallMethodDef kFunctions[] = {
      {"load_library", (DL_FUNC)load_library, 1}, {"read_stats", (DL_FUNC)read_stats, 0}, {0}};
  R_registerRoutines(package, NULL, kFunctions, NULL, NULL);
  R_useDynamicSymbols(package, FALSE);
}
