"""Usage: ctypes_jobs.py shapely|django|vectorized"""

import sys

from common import hex_lines, report


def neighbours(regions, prepare):
    return [
        [number for number, other in enumerate(regions) if prepared.touches(other)]
        for prepared in map(prepare, regions[:200])
    ]


if sys.argv[1] == "django":
    from django.contrib.gis.geos import GEOSGeometry

    regions = [region for region in map(GEOSGeometry, hex_lines("regions")) if region.valid]
    report(lambda: neighbours(regions, lambda region: region.prepared))
else:
    import numpy as np
    from shapely import prepared, vectorized, wkb

    regions = [wkb.loads(line, hex=True) for line in hex_lines("regions")]
    regions = [region for region in regions if region.is_valid]
    if sys.argv[1] == "shapely":
        report(lambda: neighbours(regions, prepared.prep))
    else:
        corners = np.reshape(regions[0].bounds, (2, 2))
        x, y = np.random.default_rng(1).uniform(*corners, (10_000, 2)).T
        report(lambda: vectorized.contains(regions[0], x, y))
