"""The jobs' layers: Natural Earth's, and seeded points, plots and tracks over them."""

import lzma
from collections.abc import Callable
from functools import cache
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


def countries() -> Frame:
    return table(shapely.from_wkb(stored("countries")))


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


def coarse_provinces(step: float) -> Frame:
    """Stored with too few digits, which leaves many of them invalid."""
    shapes = provinces().geometry.to_numpy()
    return table(shapely.transform(shapes, lambda xy: np.round(xy / step) * step))


def untidy_provinces() -> Frame:
    """In groups. Of every fifty rows one is empty, one invalid, one a collection and one has Z."""
    layer = grouped_provinces()
    shapes = layer.geometry.to_numpy().copy()
    shapes[::50] = shapely.Polygon()
    shapes[10::50] = [with_spike(shape) for shape in shapes[10::50]]
    shapes[20::50] = shapely.make_valid([with_spike(shape) for shape in shapes[20::50]])
    shapes[30::50] = shapely.force_3d(shapes[30::50], 10)
    return layer.set_geometry(shapes)


def with_spike(shape: Any) -> Any:
    """Its largest part gets a spike of no width, which a repair turns into a line."""
    parts = sorted(shapely.get_parts(shape), key=lambda part: -part.area)
    ring = shapely.get_coordinates(parts[0].exterior)
    east = int(ring[:-1, 0].argmax())
    ring = np.insert(ring, east + 1, [ring[east] + (0.01, 0), ring[east]], axis=0)
    return shapely.MultiPolygon([shapely.Polygon(ring, parts[0].interiors), *parts[1:]])


def repaired_brazil() -> Frame:
    """A collection of polygons and a line."""
    return table([shapely.make_valid(with_spike(brazil().geometry[0]))])


def draped_tracks(layer: Frame, count: int, step: float) -> Frame:
    """With a height at every vertex, and some rows empty."""
    lines = shapely.force_3d(tracks(layer, count, step).geometry.to_numpy())
    xyz = shapely.get_coordinates(lines, include_z=True)
    xyz[:, 2] = 400 + 300 * np.sin(xyz[:, 0]) * np.cos(xyz[:, 1])
    lines = shapely.set_coordinates(lines, xyz)
    lines[::50] = shapely.LineString()
    return table(lines)
