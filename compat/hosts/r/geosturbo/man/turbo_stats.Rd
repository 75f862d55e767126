\name{turbo_stats}
\alias{turbo_stats}
\alias{geosturbo}
\title{Who answered this session's calls to GEOS}
\description{
Loading \pkg{geosturbo} accelerates \pkg{sf}, whichever is loaded first. This function shows that it
is working. \pkg{sf} gives longitudes and latitudes to S2, not to GEOS, so those gain nothing and
are not counted.
}
\usage{turbo_stats()}
\value{
A data frame with a row for each GEOS function (\code{fun}) and \code{route}, and the number of
\code{calls} since the package was loaded. The route \code{"engine"} counts the calls that geos-turbo
answered. Any other is a reason why calls went to GEOS.
}
\examples{
turbo_stats()
}
