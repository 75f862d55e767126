"""What goes to PostGIS, for which reason, and that PostGIS then does as it would have done."""

import itertools

import pytest
from calls import CALLS, OVERLAYS

# It has enough vertices for no call to be left to PostGIS for being small.
AREA = "ST_Segmentize('POLYGON((0 0, 12 0, 12 9, 0 12, 0 0))'::geometry, 0.125)"
BOW_TIE = "POLYGON((1 1, 5 5, 5 1, 1 5, 1 1))"
OVERLAPPING_PARTS = "MULTIPOLYGON(((0 0, 8 0, 8 8, 0 8, 0 0)), ((4 4, 12 4, 12 12, 4 12, 4 4)))"
BINARY = [name for name in CALLS if name != "IsValid"]


def against_area(names):
    columns = ", ".join(f"try_{name}(a, b), try_{name}(b, a)" for name in names)
    return f"SELECT {columns} FROM (SELECT {AREA}, %s::geometry OFFSET 0) given (a, b)"


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        ("POINT EMPTY", "empty"),
        ("LINESTRING EMPTY", "empty"),
        ("POLYGON EMPTY", "empty"),
        ("MULTIPOLYGON EMPTY", "empty"),
        ("GEOMETRYCOLLECTION EMPTY", "collection"),
        ("GEOMETRYCOLLECTION(POINT(1 1), LINESTRING(2 2, 20 2))", "collection"),
        ("CIRCULARSTRING(1 1, 2 2, 3 1)", "collection"),
        ("TRIANGLE((1 1, 2 2, 3 1, 1 1))", "collection"),
        ("SRID=4326;POINT(1 1)", "argument"),
        ("SRID=3857;POLYGON((1 1, 2 2, 3 1, 1 1))", "argument"),
        ("POINT(1e-200 1)", "extreme"),
        ("POINT(1 1e200)", "extreme"),
        ("LINESTRING(3 3, 3 3)", "collapsed"),
    ],
)
def test_awkward_geometries(pair, other, reason):
    pair.same(against_area(BINARY), [other], by=reason)


def test_an_empty_member(pair):
    other = "MULTIPOLYGON(EMPTY, ((1 1, 2 2, 3 1, 1 1)))"
    pair.same(against_area(["Intersects", "Distance", *OVERLAYS]), [other], by="empty")


def test_invalid_polygons(pair):
    names = ["Intersects", "Touches", "Relate", *OVERLAYS]
    pair.same(against_area(names), [BOW_TIE], by="invalid")
    outcome = pair.same("SELECT ST_IsValid(%s::geometry)", [BOW_TIE], by="invalid")
    assert "Self-intersection" in outcome.notices[0]


def test_points_in_overlapping_parts(pair):
    query = "SELECT ST_Contains(%s::geometry, ST_Point(i, i)) FROM unnest(%s::float[]) i"
    pair.same(query, [OVERLAPPING_PARTS, [1, 2, 11]], by="engine")
    pair.same(query, [OVERLAPPING_PARTS, [1, 6, 6, 11, 8]], by={"engine", "invalid"})


def test_points_level_with_a_very_short_edge(pair):
    """PostGIS's cached test skips such an edge, so its answer depends on the call before."""
    polygon = "POLYGON((0 0, 9 0, 9 1, 9 1.0000000000005, 9 9, 0 9, 0 0))"
    query = "SELECT ST_Contains(%s::geometry, ST_Point(4, y)) FROM unnest(%s::float[]) y"
    pair.same(query, [polygon, [1.0000000000002]], by="quirk")
    pair.same(query, [polygon, [5, 1.0000000000002]], by={"engine", "quirk"})


@pytest.mark.parametrize(
    ("call", "reason", "error"),
    [
        ("ST_DWithin(a, b, -1)", "argument", "Tolerance"),
        ("ST_DWithin(a, b, 'NaN')", "argument", None),
        ("ST_DWithin(a, b, 'Infinity')", "extreme", None),
        ("ST_DWithin(a, ST_Point(13, 2 * ST_NPoints(b)), 1)", "rounding", None),
        ("ST_Relate(a, b, 'T*')", "argument", "length 9"),
        ("stored(ST_Intersection(a, b, 0.5))::text", "precision", None),
        ("stored(ST_Difference(a, b, 0))::text", "precision", None),
        ("ST_Distance(b, b)", "faster", None),
        ("ST_Contains(a, ST_SetSRID(b, 4326))", "argument", "mixed SRID"),
    ],
)
def test_other_arguments(pair, call, reason, error):
    given = f"(SELECT {AREA}, 'LINESTRING(1 1, 20 2)'::geometry OFFSET 0) given (a, b)"
    pair.same(f"SELECT {call} FROM {given}", by=reason, error=error)


@pytest.mark.parametrize("call", ["ST_Contains(g, p)", "ST_DWithin(g, p, 1)"])
def test_each_row_with_its_own_point_and_polygon(pair, call):
    pair.prepare("""CREATE TEMP TABLE plots AS SELECT ST_Point(i, 0.5) p,
        ST_Buffer(ST_Point(i + i % 7, 0), 3.3, 8) g FROM generate_series(1, 400) i""")
    before = pair.turbo.routes()
    pair.same(f"SELECT {call} FROM plots", by={"engine", "faster"})
    routes = pair.turbo.routes() - before
    assert routes["faster"] > 150


@pytest.mark.parametrize("storage", ["PLAIN", "EXTERNAL"])
def test_a_fixed_point_against_polygons_that_come_once(pair, storage):
    pair.prepare(f"""CREATE TEMP TABLE discs (id int, g geometry);
        ALTER TABLE discs ALTER g SET STORAGE {storage};
        INSERT INTO discs SELECT i, ST_Buffer(ST_Point(i, 0), 20.5, 100)
            FROM generate_series(1, 9) i""")
    for call in ("ST_Contains(g, %s)", "ST_Distance(%s, g)", "ST_DWithin(g, %s, 1)"):
        once = f"SELECT {call % 'ST_Point(16, 17)'} FROM discs"
        # Later versions of PostGIS have GEOS prepare the point of an ST_DWithin.
        prepares = "DWithin" in call and pair.stock.version("postgis") >= (3, 7)
        pair.same(once, by="engine" if prepares else "faster")
        varying = f"SELECT {call % 'ST_Point(16, 17 - id % 2)'} FROM discs"
        pair.same(varying, by="faster" if "Distance" in call else "engine")
        pair.same(f"{once} UNION ALL {once}", by=0.5)
    for box in ("ST_MakeEnvelope(16, 17, 17, 18)", "ST_MakeEnvelope(25, 0, 26, 1)"):
        pair.same(f"SELECT ST_Intersects(g, {box}) FROM discs", by="engine")


def test_nulls_and_geography_never_reach_the_module(pair):
    query = f"""SELECT ST_Intersects(a, b), ST_DWithin(a, a, ST_X(b)), ST_Intersection(b, a),
            ST_Distance(a::geography, ST_Point(20, 20)::geography),
            ST_DWithin(a::geography, ST_Point(20, 20)::geography, 1e6),
            ST_Covers(a::geography, ST_Point(1, 1)::geography)
        FROM (SELECT {AREA}, NULL::geometry OFFSET 0) given (a, b)"""
    pair.same(query, by=set())


def test_a_stored_box_that_is_not_the_geometrys(pair):
    wider = f"substring(stored(ST_Expand({AREA}, 5)) FROM 5 FOR 16)"
    forged = f"from_stored(overlay(stored({AREA}) PLACING {wider} FROM 5))"
    query = f"SELECT ST_Contains({forged}, ST_Point(x, 1)) FROM unnest(ARRAY[-1, 1]) x"
    pair.same(query, by="storage")


def test_a_geometry_too_large_for_the_cache(pair):
    pair.turbo.run("SET geos_turbo.cache_size = '64kB'")
    query = "SELECT ST_Contains(g, ST_Point(-x, 40)) FROM countries, generate_series(60, 70) x"
    pair.same(query + " WHERE id = 1", by="too_large")


@pytest.mark.parametrize("name", ["Intersects", "Contains", "Within", "Touches"])
def test_postgis_prepares_what_it_would_have(pair, name):
    """After every short sequence of calls comes one with an invalid polygon. A prepared geometry
    answers it where a plain one raises an error, or the other way round."""
    valid = {
        "a": "POLYGON((5 5, 7 5, 6 7, 5 5))",
        "b": "POLYGON((5 5, 7 5, 6 7, 5.5 6.5, 5 5))",
        "x": "POLYGON((5 5, 7 5, 6.5 6.5, 6 7, 5 5))",
        "y": "POLYGON((5 5, 6 5.5, 7 5, 6 7, 5 5))",
    }
    calls = ["ax", "ay", "bx", "by"]
    runs = [("ax", *rest) for size in range(5) for rest in itertools.product(calls, repeat=size)]
    # These leave the cache in a state that the last few calls do not tell.
    runs += [("ax", *["ay", "by", "bx", "ax"] * 3)[:size] for size in range(6, 14)]
    runs += [("ax", "bx", *["ax"] * size) for size in range(3, 12)]
    runs += [("ax", "ay", "ax", *rest) for rest in itertools.product(calls, repeat=4)]
    runs += [("ax", "bx", "ax", *rest) for rest in itertools.product(calls, repeat=4)]
    probes = [(*run, last) for run in runs for last in (run[-1][0] + "!", "!" + run[-1][1])]
    pair.prepare(
        "CREATE TEMP TABLE letters AS SELECT * FROM unnest(%s, %s::geometry[]) AS t (letter, g)",
        [[*valid, "!"], [*valid.values(), OVERLAPPING_PARTS]],
    )
    side = """ARRAY(SELECT g FROM unnest(string_to_array(run, ' ')) WITH ORDINALITY AS t (call, n)
        JOIN letters ON letter = substr(call, {}, 1) ORDER BY n)"""
    query = f"""SELECT run, try_in_turn_{name}({side.format(1)}, {side.format(2)})
        FROM unnest(%s) run"""
    outcome = pair.same(query, [[" ".join(probe) for probe in probes]], by=0.6)
    if name == "Intersects" and pair.stock.version("geos") < (3, 12):
        errors = sum(answers[0].startswith("error") for _, answers in outcome.rows)
        assert 0 < errors < len(probes)


def test_catching_up_raises_no_error_of_its_own(pair):
    """The module answers for invalid polygons that only a prepared geometry can take."""
    others = [f"POLYGON((5 5, 7 5, 6 {y}, 5 5))" for y in (6, 7, 8)]
    others += [OVERLAPPING_PARTS.replace("12 12", f"12 {y}") for y in range(12, 17)]
    for call in ("ST_Intersects(a, b)", "ST_Intersects(b, a)"):
        query = f"SELECT {call} FROM (SELECT {AREA}) area (a), unnest(%s::geometry[]) b"
        pair.same(query, [[*others, "POINT EMPTY"]], by={"engine", "empty"})
