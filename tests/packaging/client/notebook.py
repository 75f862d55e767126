"""Imports geos_turbo after Shapely has been used, starts workers, and changes the mode."""

import multiprocessing

import shapely

disc = shapely.Point(0, 0).buffer(10.5, 100)
points = shapely.points([(x, y) for x in range(-11, 12) for y in range(-11, 12)])
shapely.prepare(disc)
before = shapely.intersects(disc, points).tolist()

import geos_turbo  # noqa: E402

assert shapely.intersects(disc, points).tolist() == before
assert shapely.intersects(points, disc).tolist() == before
assert len(shapely.STRtree([disc]).query(points, predicate="within")[0]) == sum(before)
stats = geos_turbo.stats()
assert stats["GEOSPreparedIntersects"] == {"foreign": 529}, stats
assert stats["GEOSIntersects"] == {"engine": 529}, stats
assert stats["GEOSPreparedWithin"]["engine"] >= sum(before), stats
assert geos_turbo.resident_stats()["builds"] == 1

for method in ("spawn", "forkserver"):
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply(shapely.is_valid, [disc])
        assert pool.apply(geos_turbo.stats) == {"GEOSisValid": {"engine": 1}}

geos_turbo.set_mode("off")
assert disc.is_valid
geos_turbo.set_mode("verify")
assert geos_turbo.report().endswith("no call was compared, since the engine answered none\n")
assert shapely.intersects(points, disc).tolist() == before
geos_turbo.set_mode("on")
geos_turbo.attach()
assert disc.is_valid
assert geos_turbo.stats()["GEOSisValid"] == {"off": 1, "engine": 1}
assert "geos-turbo: 529 calls compared, 0 differences, " in geos_turbo.report()
print("accelerated")
