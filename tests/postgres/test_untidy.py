"""Overlays and unions of untidy rows. PostGIS passes them to GEOS, and so to the drop-in."""

import pytest
from sessions import Pair

# The places are moved, so that the plots do not share vertices with their regions.
PLOTS = """CREATE TEMP TABLE plots AS SELECT id, g AS region,
        ST_Buffer(ST_Translate(ST_PointN(ST_ExteriorRing(ST_GeometryN(g, 1)), 2), 0.013, 0.007),
            0.2, 2) AS plot
    FROM (SELECT id, ST_Multi(g) AS g FROM regions WHERE id % 23 = 0 AND ST_IsValid(g, 0)) some_rows
    WHERE abs(ST_X(ST_Centroid(g))) < 150"""
FAR_LINE = "'LINESTRING (179 -89, 179.5 -88)'::geometry"


def draped(geometry: str) -> str:
    """Gives each vertex the height of a tilted plane."""
    return f"ST_Affine(ST_Force3D({geometry}), 1, 0, 0, 0, 1, 0, 3, 2, 0, 0, 0, 100)"


OPERANDS = {
    "an empty part": "ST_Collect(ST_GeometryN(region, 1), 'POLYGON EMPTY'::geometry)",
    "a collection": f"ST_Collect(region, {FAR_LINE})",
    "heights": draped("region"),
}


@pytest.mark.parametrize("oddity", OPERANDS)
def test_intersection(pair: Pair, oddity: str) -> None:
    pair.prepare(PLOTS)
    query = f"SELECT id, stored(ST_Intersection(plot, {OPERANDS[oddity]}))::text FROM plots"
    pair.same(query, by=0.8, of="GEOSIntersection")


def test_difference_with_heights(pair: Pair) -> None:
    pair.prepare(PLOTS)
    query = f"SELECT id, stored(ST_Difference({draped('plot')}, region))::text FROM plots"
    pair.same(query, by=0.9, of="GEOSDifference")


def test_several_isolated_points(pair: Pair) -> None:
    pair.prepare(PLOTS)
    query = """SELECT id, stored(ST_Intersection(ST_Boundary(plot), ST_Boundary(region)))::text
        FROM plots"""
    pair.same(query, by=0.9, of="GEOSIntersection")


@pytest.mark.parametrize(
    "row",
    [
        "'POLYGON EMPTY'",
        "'POLYGON ((0 0, 4 0, 3 1, 4 1, 4 0, 8 0, 8 8, 0 8, 0 0))'",
        "'GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 0 4, 0 0)), LINESTRING (4 0, 9 0), POINT (7 7))'",
    ],
)
def test_dissolve_with_one_odd_row(pair: Pair, row: str) -> None:
    rows = f"""SELECT id, g FROM regions WHERE id < 30
        UNION ALL SELECT 0, {row}::geometry"""
    query = f"SELECT stored(ST_Union(g ORDER BY id))::text FROM ({rows}) odd_rows"
    pair.same(query, by=0.3, of="GEOSUnaryUnion")


def test_dissolve_with_heights(pair: Pair) -> None:
    query = f"SELECT stored(ST_Union({draped('g')} ORDER BY id))::text FROM regions WHERE id < 30"
    pair.same(query, by=0.3, of="GEOSUnaryUnion")


def test_noding_a_network(pair: Pair) -> None:
    query = "SELECT stored(ST_Union(ST_Boundary(g) ORDER BY id))::text FROM regions WHERE id < 30"
    pair.same(query, by="engine", of="GEOSUnaryUnion")
