# The package keeps its own copy of the library, so geos-turbo is needed only while installing.
if (!nzchar(Sys.which("geos-turbo"))) {
  stop("the geos-turbo command is not on PATH: install it, or add its build folder", call. = FALSE)
}
library_path <- system2("geos-turbo", "--library", stdout = TRUE)
folder <- file.path(R_PACKAGE_DIR, "libs")
dir.create(folder, recursive = TRUE, showWarnings = FALSE)
stopifnot(length(library_path) == 1, file.copy(c("geosturbo.so", library_path), folder, overwrite = TRUE))
