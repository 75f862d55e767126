"""Whole GeoPandas jobs on the embedded Natural Earth data: geopandas_jobs.py [JOB...]

Each job's inputs are made off the clock. For each it prints a line of JSON: the name, the seconds
that the job's one line took, and a digest of every byte of its answer.
"""

import hashlib
import json
import lzma
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import shapely

DATA = Path(__file__).resolve().parents[1] / "data"
BRAZIL = 3  # its place among the countries

Frame = Any
Job = Callable[[], Any]


@cache
def stored(name: str) -> list[bytes]:
    with lzma.open(DATA / f"{name}.hex.xz", "rt") as lines:
        return [bytes.fromhex(line) for line in lines]


def table(geometries: Any) -> Frame:
    return geopandas.GeoDataFrame({"id": range(len(geometries))}, geometry=list(geometries))


def provinces(copies: int = 1) -> Frame:
    """Read anew for each job, so that no job gains from the indexes of the one before."""
    return table(shapely.from_wkb(stored("provinces") * copies))


def brazil() -> Frame:
    return table([shapely.from_wkb(stored("countries")[BRAZIL])])


def sites(layer: Frame, count: int) -> Frame:
    """Points scattered over the boxes of a layer's features."""
    random = np.random.default_rng(count)
    boxes = random.choice(layer.bounds.to_numpy(), count)
    return table(shapely.points(random.uniform(boxes[:, :2], boxes[:, 2:])))


def plots(layer: Frame, count: int, radius: float) -> Frame:
    return table(sites(layer, count).buffer(radius, 3))


def tracks(layer: Frame, count: int, step: float) -> Frame:
    """Lines of 16 vertices that drift from scattered starts."""
    starts = shapely.get_coordinates(sites(layer, count).geometry)
    random = np.random.default_rng(count)
    steps = random.normal(0, step, (count, 1, 2)) + random.normal(0, step / 3, (count, 16, 2))
    return table(shapely.linestrings(starts[:, None] + steps.cumsum(axis=1)))


def cells(layer: Frame, side: float) -> Frame:
    """A grid of squares over a layer's box."""
    west, south, east, north = layer.total_bounds
    x, y = np.meshgrid(np.arange(west, east, side), np.arange(south, north, side))
    return table(shapely.box(x, y, x + side, y + side).ravel())


def shifted_provinces() -> Frame:
    return table(provinces().translate(0.31, 0.17))


def grouped_provinces() -> Frame:
    """In groups of 30 neighbours."""
    layer = provinces()
    return layer.assign(group=layer.hilbert_distance().rank(method="first") // 30)


def border() -> Any:
    return max(brazil().explode().exterior, key=lambda ring: ring.length)


JOBS: dict[str, Callable[[], Job]] = {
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
    "plots.union_all()": lambda: plots(brazil(), 10_000, 0.25).union_all,
}


def digest(answer: Any) -> str:
    if isinstance(answer, geopandas.GeoDataFrame):
        text = answer.to_wkb(hex=True).to_csv(float_format=lambda number: float(number).hex())
        return hashlib.sha256(text.encode()).hexdigest()
    values = np.atleast_1d(answer)
    parts = shapely.to_wkb(values) if values.dtype == object else [values.tobytes()]
    return hashlib.sha256(b"".join(parts)).hexdigest()


def main() -> None:
    for name in sys.argv[1:] or JOBS:
        job = JOBS[name]()
        start = time.perf_counter()
        answer = job()
        seconds = time.perf_counter() - start
        result = {"job": name, "seconds": seconds, "digest": digest(answer)}
        print(json.dumps({**result, "geos": shapely.geos_version_string}), flush=True)


if __name__ == "__main__":
    main()
