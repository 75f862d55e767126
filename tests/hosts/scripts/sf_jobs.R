# Usage: Rscript sf_jobs.R DATABASE touches|validity
suppressMessages(library(sf))
arguments <- commandArgs(trailingOnly = TRUE)
touches <- arguments[2] == "touches"
layer <- if (touches) "valid_regions" else "regions"
regions <- st_geometry(st_read(arguments[1], layer, quiet = TRUE))
st_crs(regions) <- NA  # sf gives longitudes and latitudes to S2, not to GEOS

start <- Sys.time()
answer <- if (touches) st_touches(regions) else st_is_valid(regions)
cat(sprintf("Time: %.3f ms\n", 1000 * as.numeric(Sys.time() - start, units = "secs")))
dput(unclass(answer))
