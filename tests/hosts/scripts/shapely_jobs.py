"""Usage: shapely_jobs.py contains_xy|is_valid|sjoin"""

import sys

import numpy as np
import shapely

from common import hex_lines, report

(coast,) = shapely.from_wkb(hex_lines("coast"))

if sys.argv[1] == "contains_xy":
    corners = np.reshape(coast.bounds, (2, 2))
    x, y = np.random.default_rng(1).uniform(*corners, (1_000_000, 2)).T
    report(lambda: shapely.contains_xy(coast, x, y))
elif sys.argv[1] == "is_valid":
    report(lambda: shapely.is_valid([coast] * 50))
else:
    import geopandas

    regions = geopandas.GeoDataFrame(geometry=shapely.from_wkb(hex_lines("regions")))
    regions = regions[regions.is_valid]
    report(lambda: list(regions.sjoin(regions, predicate="touches")["index_right"].items()))
