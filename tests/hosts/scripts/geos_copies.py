"""Usage: geos_copies.py stock|turbo|late PACKAGE...

Imports the packages in the order given, then takes turns among their three copies of GEOS.
"""

import ctypes
import importlib
import sys
from pathlib import Path

from common import hex_lines, report

if sys.argv[1] == "turbo":
    import geos_turbo
modules = {name: importlib.import_module(name) for name in sys.argv[2:]}
if sys.argv[1] == "late":
    import geos_turbo  # noqa: F401
shapely, pyogrio = modules["shapely"], modules["pyogrio"]

# rasterio has no function that is a plain GEOS call, so this asks the GDAL in its wheel.
(gdal_path,) = Path(modules["rasterio"].__file__).parent.with_suffix(".libs").glob("libgdal*")
gdal = ctypes.CDLL(str(gdal_path))


def valid_in_rasterio(wkb):
    geometry = ctypes.c_void_p()
    assert gdal.OGR_G_CreateFromWkb(wkb, None, ctypes.byref(geometry), len(wkb)) == 0
    valid = gdal.OGR_G_IsValid(geometry)
    gdal.OGR_G_DestroyGeometry(geometry)
    return valid


regions = shapely.from_wkb(hex_lines("regions"))
layout = {"geometry_type": "MultiPolygon", "crs": "EPSG:4326"}
pyogrio.raw.write("regions.fgb", shapely.to_wkb(regions), [], [], **layout)
report(
    lambda: [
        (
            region.is_valid,
            pyogrio.raw.read("regions.fgb", mask=region, return_fids=True)[1].tolist(),
            valid_in_rasterio(region.wkb),
        )
        for region in regions[::4]
    ]
)
