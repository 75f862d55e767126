# Usage: Rscript sf_jobs.R DATABASE touches|validity [first|last]
# The last argument says when to load the package geosturbo.
arguments <- commandArgs(trailingOnly = TRUE)
if ("first" %in% arguments) library(geosturbo)
suppressMessages(library(sf))
if ("last" %in% arguments) {
  stopifnot(st_is_valid(st_point(c(0, 0))))
  library(geosturbo)
  stopifnot(nrow(turbo_stats()) == 0)
}
touches <- arguments[2] == "touches"
layer <- if (touches) "valid_regions" else "regions"
regions <- st_geometry(st_read(arguments[1], layer, quiet = TRUE))
st_crs(regions) <- NA  # sf gives longitudes and latitudes to S2, not to GEOS

start <- Sys.time()
answer <- if (touches) st_touches(regions) else st_is_valid(regions)
cat(sprintf("Time: %.3f ms\n", 1000 * as.numeric(Sys.time() - start, units = "secs")))
dput(unclass(answer))
if (length(arguments) > 2) {
  stopifnot(with(turbo_stats(), sum(calls[route == "engine"])) > length(regions) / 2)
}
