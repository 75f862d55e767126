"""Single operations, each one line of GeoPandas."""

from collections.abc import Callable
from functools import partial

import shapely
from layers import (
    Job,
    border,
    brazil,
    cells,
    coarse_provinces,
    countries,
    draped_tracks,
    grouped_provinces,
    plots,
    provinces,
    repaired_brazil,
    shifted_provinces,
    sites,
    tracks,
    untidy_provinces,
)

OPERATIONS: dict[str, Callable[[], Job]] = {
    "points.sjoin(provinces)": lambda: partial(sites(provinces(), 100_000).sjoin, provinces()),
    "tracks.sjoin(provinces)": lambda: partial(
        tracks(provinces(), 20_000, 0.02).sjoin, provinces()
    ),
    "plots.sjoin(provinces)": lambda: partial(plots(provinces(), 30_000, 0.01).sjoin, provinces()),
    "provinces.sjoin(provinces, predicate='touches')": lambda: partial(
        provinces().sjoin, provinces(), predicate="touches"
    ),
    "points.sjoin_nearest(provinces)": lambda: partial(
        sites(provinces(), 10_000).sjoin_nearest, provinces(), distance_col="distance"
    ),
    "points.sjoin_nearest(tracks)": lambda: partial(
        sites(brazil(), 30_000).sjoin_nearest,
        tracks(brazil(), 10_000, 0.02),
        distance_col="distance",
    ),
    "cells.sjoin(brazil)": lambda: partial(cells(brazil(), 1).sjoin, brazil()),
    "points.within(brazil)": lambda: partial(sites(brazil(), 20_000).within, brazil().geometry[0]),
    "points.distance(brazil)": lambda: partial(
        sites(brazil(), 5000).distance, brazil().geometry[0]
    ),
    "border.project(points)": lambda: partial(
        shapely.LineString(border()).project, sites(brazil(), 2000).geometry.to_numpy()
    ),
    "provinces.is_valid": lambda: partial(getattr, provinces(20), "is_valid"),
    "provinces.make_valid()": lambda: provinces(20).make_valid,
    "tracks.clip(brazil)": lambda: partial(tracks(brazil(), 1000, 0.05).clip, brazil()),
    "plots.overlay(provinces)": lambda: partial(
        plots(provinces(), 10_000, 0.05).overlay, provinces()
    ),
    "provinces.overlay(shifted)": lambda: partial(provinces().overlay, shifted_provinces()),
    "provinces.dissolve('group')": lambda: partial(grouped_provinces().dissolve, "group"),
    "untidy_provinces.dissolve('group')": lambda: partial(untidy_provinces().dissolve, "group"),
    "tracks.clip(repaired_brazil)": lambda: partial(
        tracks(brazil(), 200, 0.05).clip, repaired_brazil()
    ),
    "tracks_with_z.clip(brazil)": lambda: partial(
        draped_tracks(brazil(), 1000, 0.05).clip, brazil()
    ),
    "tracks_with_z.clip(repaired_brazil)": lambda: partial(
        draped_tracks(brazil(), 200, 0.05).clip, repaired_brazil()
    ),
    "points.buffer(0.01)": lambda: partial(sites(brazil(), 20_000).buffer, 0.01),
    "tracks.buffer(0.01)": lambda: partial(tracks(brazil(), 5000, 0.05).buffer, 0.01),
    "provinces.buffer(0.1)": lambda: partial(provinces().buffer, 0.1),
    "countries.simplify(0.05)": lambda: partial(countries().simplify, 0.05),
    "coarse_provinces.make_valid()": lambda: coarse_provinces(0.01).make_valid,
    "plots.union_all()": lambda: plots(brazil(), 10_000, 0.25).union_all,
}
