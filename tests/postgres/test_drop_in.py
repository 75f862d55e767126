"""The calls that PostGIS makes to GEOS, which the drop-in inside the module answers."""

import re

import pytest
from sessions import Pair

DISSOLVE = """SELECT id / 20, stored(ST_Union(g ORDER BY id))::text FROM regions
    WHERE id < 60 GROUP BY 1 ORDER BY 1"""
UNION = "GEOSUnaryUnion"


@pytest.mark.parametrize("way", ["load", "session", "shared"])
def test_ways_to_load(connect, way):
    """The last server has the library in LD_PRELOAD as well."""
    Pair(connect(), connect(way)).same(DISSOLVE, by="engine", of=UNION)


def test_loading_after_postgis_has_prepared_a_geometry(connect):
    pair = Pair(connect(), connect())
    query = (
        "SELECT ST_Intersects(c.g, r.g) FROM countries c, regions r WHERE c.id = 4 AND c.g && r.g"
    )
    pair.prepare(f"BEGIN; DECLARE earlier CURSOR FOR {query}; FETCH 3 FROM earlier")
    pair.turbo.run("LOAD 'geos_turbo'")
    pair.same("FETCH ALL FROM earlier", by="foreign", of="GEOSPreparedIntersects")
    pair.same(DISSOLVE, by="engine", of=UNION)


@pytest.mark.parametrize("way", ["session", "shared"])
def test_the_mode_governs_it(connect, way):
    pair = Pair(connect(), connect(way))
    for mode, by in (("off", set()), ("on", "engine"), ("verify", "engine"), ("off", set())):
        pair.turbo.run(f"SET geos_turbo.mode = {mode}")
        pair.same(DISSOLVE, by=by, of="GEOS%")
    pair.prepare("RESET ALL")
    pair.same(DISSOLVE, by="engine", of=UNION)
    pair.turbo.run("BEGIN; SET LOCAL geos_turbo.mode = off")
    pair.same(DISSOLVE, by=set(), of=UNION)
    pair.turbo.run("ROLLBACK")
    pair.same(DISSOLVE, by="engine", of=UNION)


def test_a_prepared_geometry_outlives_a_change_of_mode(pair):
    query = """SELECT ST_Intersects(ST_Collect(ARRAY[c.g]), r.g) FROM countries c, regions r
        WHERE c.id = 4"""
    pair.prepare(f"BEGIN; DECLARE reading CURSOR FOR {query}")
    for mode in ("on", "off", "verify", "on"):
        pair.turbo.run(f"SET geos_turbo.mode = {mode}")
        pair.same("FETCH 40 FROM reading", by=set() if mode == "off" else "collection")


@pytest.mark.parametrize(
    ("call", "function"),
    [
        ("stored(ST_Subdivide(g, 32))::text", "GEOSIntersection"),
        ("stored(ST_SymDifference(g, ST_Translate(g, 0.1, 0.2)))::text", "GEOSSymDifference"),
        ("stored(ST_SimplifyPreserveTopology(g, 0.1))::text", "GEOSTopologyPreserveSimplify"),
        ("stored(ST_Buffer(g, 0.1))::text", "GEOSBufferWithParams"),
        ("stored(ST_MakeValid(ST_SnapToGrid(g, 0.1)))::text", "GEOSMakeValid%"),
        ("ST_IsValidReason(g)", "GEOSisValidReason"),
        ("ST_IsSimple(ST_Boundary(g))", "GEOSisSimple"),
    ],
)
def test_functions_that_only_the_drop_in_answers(pair, call, function):
    pair.same(f"SELECT id, {call} FROM regions WHERE id % 9 = 0", by=0.9, of=function)


def test_a_cancelled_union_leaves_the_session_usable(pair):
    pair.turbo.run("SET statement_timeout = 100")
    endless = """SELECT ST_NPoints(ST_Union(g, ST_Translate(g, i * 1e-4, 1e-4)))
        FROM countries, generate_series(1, 100000) i WHERE id = 4"""
    assert re.search("canceling statement|Interrupted", pair.turbo.attempt(endless).error)
    pair.turbo.run("RESET statement_timeout")
    pair.same(DISSOLVE, by="engine", of=UNION)


def test_verify_warns_of_a_difference_once(servers, turbo, impostor):
    turbo.run("SET geos_turbo.mode = verify; SELECT ST_IsSimple('LINESTRING(0 0, 1 1)'::geometry)")
    impostor("provoke_mismatch", "")
    outcome = turbo.attempt("SELECT pg_temp.impostor()")
    [warning] = outcome.notices
    assert warning.startswith("WARNING:  geos_turbo differs from GEOS")
    assert turbo.routes("GEOSPreparedContains") == {"engine": 2, "mismatch": 1}
    assert not turbo.attempt("SELECT 1").notices
    assert (servers.folder / "mismatches").read_text().startswith("GEOSPreparedContains\t")


def test_an_error_of_geos_is_kept_and_does_not_stop_it(pair):
    bow_tie = "POLYGON((0 0, 4 4, 4 0, 0 4, 0 0))"
    query = "SELECT ST_Intersection(%s::geometry, ST_MakeEnvelope(1, 1, 5, 5))"
    pair.same(query, [bow_tie], by=set(), error="TopologyException", of="GEOS%")
    pair.same(DISSOLVE, by="engine", of=UNION)


@pytest.mark.parametrize(
    "untidy",
    [
        "ST_ForceCollection(g)",
        "ST_Collect(g, ST_MakeLine(ST_Point(-20, 1), ST_Point(-30.5, 1.5)))",
        "ST_Collect(ST_GeometryN(ST_Multi(g), 1), 'POLYGON EMPTY')",
    ],
    ids=["a collection", "a mixed collection", "an empty part"],
)
def test_relations_of_untidy_geometries(pair, untidy):
    """The module hands these to PostGIS, and the drop-in then takes them from it."""
    pair.prepare(f"""CREATE TEMP TABLE untidy AS
        SELECT id, {untidy} AS g FROM regions WHERE id % 30 = 0""")
    query = """SELECT u.id, p.* FROM untidy u, LATERAL (
        SELECT id, ST_Intersects(u.g, ST_Expand(g, 0.1))
        FROM places WHERE g && u.g ORDER BY id LIMIT 12) p ORDER BY 1, 2"""
    pair.same(query, by=0.6, of="GEOS%Intersects")
