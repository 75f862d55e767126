"""ST_ClosestPoint, ST_ShortestLine and ST_LineLocatePoint, on shapes big enough to be answered."""

import inputs
import pytest
from calls import CALLS
from test_answers import load

NEAREST = ", ".join(CALLS[name] for name in ("ClosestPoint", "ShortestLine"))
LOCATE = "float8send(ST_LineLocatePoint(a, b))::text"
LINE = "ST_Segmentize('LINESTRING(1 1, 9 2, 8 9)'::geometry, 0.1)"


@pytest.mark.parametrize("placing", inputs.PLACINGS)
def test_nearest_points_of_generated_shapes(pair, placing):
    """Most are moved apart, since geometries that meet are left to PostGIS."""
    load(pair, "shapes", inputs.generated(placing, 150, detail=8))
    pair.prepare("""UPDATE shapes
        SET g = ST_SetSRID(ST_Translate(g, id % 3 * 120, id % 4 * 30), 3857)""")
    pairs = """SELECT x.id AS i, y.id AS j, x.g AS a, y.g AS b
        FROM shapes x, generate_series(1, 8) step, shapes y WHERE y.id = x.id + step"""
    pair.same(f"SELECT i, j, {NEAREST} FROM ({pairs}) p ORDER BY i, j", by=0.35)


@pytest.mark.parametrize("shape", ["g", "ST_Boundary(g)", "ST_Force4D(g, 7, 8)", "ST_Points(g)"])
@pytest.mark.parametrize("columns", ["a, b", "b, a"])
def test_nearest_points_of_a_country(pair, shape, columns):
    pairs = f"""SELECT c.g, p.g, p.id FROM places p,
        (SELECT {shape} AS g FROM countries WHERE id = 4 OFFSET 0) c WHERE p.id % 10 = 0"""
    pair.same(f"SELECT id, {NEAREST} FROM ({pairs} OFFSET 0) p ({columns}) ORDER BY id", by=0.98)


@pytest.mark.parametrize("placing", inputs.PLACINGS)
def test_points_along_generated_lines(pair, placing):
    """Some lines are closed, some repeat a vertex, and some have heights. The points are vertices,
    points on the line, and places around it."""
    load(pair, "shapes", inputs.generated(placing, 60, detail=8))
    pair.prepare("""CREATE TEMP TABLE lines AS SELECT row_number() OVER () AS id,
            CASE id % 4 WHEN 0 THEN ST_Force3D(geom, 5) ELSE geom END AS a
        FROM shapes, ST_Dump(CASE ST_Dimension(g) WHEN 2 THEN ST_Boundary(g) ELSE g END)
        WHERE ST_NPoints(geom) > 20""")
    points = """SELECT geom FROM ST_DumpPoints(a)
        UNION ALL SELECT ST_LineInterpolatePoint(a, i / 13.0) FROM generate_series(0, 13) i
        UNION ALL SELECT geom FROM ST_DumpPoints(ST_Translate(a, 1, 2))
        UNION ALL SELECT geom FROM ST_DumpPoints(ST_GeneratePoints(ST_Expand(a, 20), 30, 1))"""
    pair.same(f"SELECT id, b, {LOCATE} FROM lines, LATERAL ({points}) p (b)", by=0.8)


def test_points_along_a_border(pair):
    ring = "SELECT ST_ExteriorRing(geom) FROM countries, ST_Dump(g) WHERE id = 4"
    query = f"""SELECT id, {LOCATE} FROM ({ring} ORDER BY ST_NPoints(geom) DESC LIMIT 1) ring (a),
        (SELECT id, g FROM places WHERE id % 5 = 0) places (id, b)"""
    pair.same(query, by=0.97)


@pytest.mark.parametrize(
    ("line", "point", "by", "error"),
    [
        (LINE, "POINT(-5 -5)", "engine", None),
        (LINE, "POINT(8 20)", "engine", None),
        (f"ST_AddPoint({LINE}, ST_Point(8, 9))", "POINT(8 20)", "quirk", None),
        (f"ST_AddPoint({LINE}, ST_Point(8, 9 + 1e-13))", "POINT(8 20)", "quirk", None),
        (f"ST_Collect({LINE}, ST_Reverse({LINE}))", "POINT(1 2)", "argument", "isn't a line"),
        (f"ST_MakeLine({LINE}, ST_Reverse({LINE}))", "POINT(5 1)", "rounding", None),
        ("ST_Boundary(ST_Buffer(ST_Point(1, 1), 1, 99))", "POINT(1 1)", "budget", None),
        (LINE, "LINESTRING(1 1, 2 2)", "argument", "isn't a point"),
        (LINE, "SRID=4326;POINT(1 2)", "argument", "mixed SRID"),
        ("'LINESTRING(1 1, 9 2)'::geometry", "POINT(1 2)", "faster", None),
    ],
)
def test_awkward_points_along_a_line(pair, line, point, by, error):
    query = f"SELECT {LOCATE} FROM (SELECT {line}, %s::geometry) given (a, b)"
    pair.same(query, [point], by=by, error=error)


@pytest.mark.parametrize(
    ("other", "by"),
    [
        ("POINT(5 4)", "engine"),
        ("LINESTRING(5 0, 5 4, 6 4)", "rounding"),
        ("MULTIPOINT(-0 -2, 0 -2)", "rounding"),
        ("MULTIPOINT(9 11, 6 10)", {"engine", "rounding"}),
    ],
    ids=["clear", "crossing", "signs of zero", "a tie in one point"],
)
def test_nearest_points_that_depend_on_the_order_of_the_search(pair, other, by):
    given = f"SELECT ST_Segmentize({LINE}, 0.03), %s::geometry"
    pair.same(f"SELECT {NEAREST} FROM ({given}) given (a, b)", [other], by=by)
