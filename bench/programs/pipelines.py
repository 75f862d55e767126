"""Whole pipelines of several steps, pandas' share included. Distances are in degrees."""

from collections.abc import Callable
from functools import partial
from typing import Any

import geopandas
import shapely
from layers import (
    Frame,
    Job,
    brazil,
    coarse_provinces,
    countries,
    plots,
    provinces,
    sites,
    table,
    tracks,
)


def count_per_province(stored_points: Any, zones: Frame) -> Frame:
    visits = geopandas.GeoDataFrame(geometry=geopandas.GeoSeries.from_wkb(stored_points))
    return visits.sjoin(zones, predicate="within").groupby("id").size().to_frame("visits")


def land_along_tracks(routes: Frame, land: Frame) -> Frame:
    corridor = routes.buffer(0.05).union_all()
    affected = land.clip(corridor)
    return affected.assign(lost=affected.area).sort_values("id")


def catchment_shares(depots: Frame, zones: Frame) -> Frame:
    catchments = depots.set_geometry(depots.buffer(0.3))
    pieces = catchments.overlay(zones, keep_geom_type=True)
    return pieces.assign(served=pieces.area).groupby("id_2")[["served"]].sum()


def sites_near_border(country: Frame, places: Frame) -> Frame:
    interior = country.buffer(-0.5)
    return places.clip(country.difference(interior)).sort_values("id")


def outline_settlements(lots: Frame) -> Frame:
    closed = lots.buffer(0.15).union_all().buffer(-0.15)
    return table(shapely.get_parts(closed)).simplify(0.01).to_frame("geometry")


def repair_and_dissolve(zones: Frame) -> Frame:
    repaired = zones.set_geometry(zones.make_valid(method="structure"))
    regions = repaired.assign(region=zones["id"] // 25).dissolve("region")
    return regions.assign(extent=regions.area)


def changes_between_editions(old: Frame, new: Frame) -> Frame:
    new = new.set_geometry(new.make_valid(method="structure"))
    changes = old.symmetric_difference(new)
    return old.assign(changed=changes.area / old.area).set_geometry(changes)


def enclosed_by_tracks(routes: Frame, places: Frame) -> Frame:
    network = shapely.get_parts(routes.union_all())
    faces = table(shapely.get_parts(shapely.polygonize(network)))
    return faces.assign(places=faces.sjoin(places).groupby(level=0).size())


def snap_to_tracks(fixes: Frame, routes: Frame) -> Frame:
    matched = fixes.sjoin_nearest(routes, distance_col="error").reset_index(drop=True)
    nearest = routes.geometry.take(matched["index_right"]).reset_index(drop=True)
    return matched.set_geometry(nearest.interpolate(nearest.project(matched.geometry)))


def generalise(world: Frame) -> Frame:
    levels = [world.simplify(tolerance).make_valid() for tolerance in (0.02, 0.1, 0.5)]
    return table([shape for level in levels for shape in level])


def measure_shapes(lots: Frame) -> Frame:
    """None of these functions is replaced."""
    hulls = lots.convex_hull
    measured = lots.assign(solidity=lots.area / hulls.area, girth=hulls.length)
    return measured.set_geometry(lots.centroid)


PIPELINES: dict[str, Callable[[], Job]] = {
    "Points per province: parse, join, count": lambda: partial(
        count_per_province, sites(provinces(), 200_000).geometry.to_wkb(), provinces()
    ),
    "Land along tracks: buffer, union, clip": lambda: partial(
        land_along_tracks, tracks(brazil(), 300, 0.2), plots(brazil(), 3000, 0.1)
    ),
    "Catchments: buffer, overlay, sum": lambda: partial(
        catchment_shares, sites(provinces(), 2000), provinces()
    ),
    "Border strip: shrink, subtract, clip": lambda: partial(
        sites_near_border, brazil(), sites(brazil(), 50_000)
    ),
    "Settlements: grow, union, shrink, simplify": lambda: partial(
        outline_settlements, plots(brazil(), 2000, 0.2)
    ),
    "Coarse layer: repair, dissolve": lambda: partial(repair_and_dissolve, coarse_provinces(0.05)),
    "Two editions: repair, compare": lambda: partial(
        changes_between_editions, provinces(), coarse_provinces(0.001)
    ),
    "Enclosed areas: node, polygonize, join": lambda: partial(
        enclosed_by_tracks, tracks(brazil(), 2000, 0.2), sites(brazil(), 30_000)
    ),
    "Snap to tracks: nearest, project, interpolate": lambda: partial(
        snap_to_tracks, sites(brazil(), 40_000), tracks(brazil(), 5000, 0.05)
    ),
    "Zoom levels: simplify, repair": lambda: partial(generalise, countries()),
    "Shape measures: hull, area, centroid": lambda: partial(
        measure_shapes, plots(brazil(), 100_000, 0.01)
    ),
}
