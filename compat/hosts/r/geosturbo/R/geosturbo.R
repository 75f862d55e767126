.onLoad <- function(libname, pkgname) {
  library_path <- file.path(libname, pkgname, "libs", "libgeos_turbo.so.0")
  if (!.Call(load_library, library_path)) {
    warning(
      "geosturbo has taken over none of the packages that are already loaded: either this system ",
      "does not let their links to GEOS be changed, or another library has replaced a GEOS ",
      "function. Restart R, and load geosturbo first.",
      call. = FALSE
    )
  }
}

turbo_stats <- function() {
  fields <- scan(
    text = .Call(read_stats), what = list(fun = "", route = "", calls = 0), sep = "\t", quiet = TRUE
  )
  as.data.frame(fields, stringsAsFactors = FALSE)
}
