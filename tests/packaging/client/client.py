"""client.c's job, through Shapely or, given a library's name, through dlopen and dlsym."""

import ctypes
import sys
from itertools import product

LATTICE = list(product(range(-11, 12), repeat=2))

if len(sys.argv) == 1:
    import shapely

    disc = shapely.Point(0, 0).buffer(10.5, 100)
    shapely.prepare(disc)
    inside, valid = shapely.intersects(disc, shapely.points(LATTICE)).sum(), disc.is_valid
else:
    geos = ctypes.CDLL(sys.argv[1])
    real = ctypes.c_double
    geos.GEOS_init_r.restype = ctypes.c_void_p
    context = ctypes.c_void_p(geos.GEOS_init_r())

    def call(name, result, *arguments):
        function = geos[f"{name}_r"]
        function.restype = result
        return function(context, *arguments)

    def make(name, *arguments):
        return ctypes.c_void_p(call(name, ctypes.c_void_p, *arguments))

    def point(x, y):
        return make("GEOSGeom_createPointFromXY", real(x), real(y))

    disc = make("GEOSBuffer", point(0, 0), real(10.5), 100)
    prepared = make("GEOSPrepare", disc)
    hits = [call("GEOSPreparedIntersects", ctypes.c_byte, prepared, point(*at)) for at in LATTICE]
    inside, valid = sum(hits), call("GEOSisValid", ctypes.c_byte, disc)
print(f"inside={inside} valid={valid:d}")
