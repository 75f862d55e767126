"""Where releases of PostGIS differ, and what the module says about one that it does not support."""

import inputs
import pytest

VALID = "ST_IsValid(ST_Point(0, 0))"
STATUS = "SHOW geos_turbo.status"
SQUARE = "POLYGON((0 0, 9 0, 9 9, 0 9, 0 0))"
OVERLAPPING_PARTS = "MULTIPOLYGON(((0 0, 8 0, 8 8, 0 8, 0 0)), ((4 4, 12 4, 12 12, 4 12, 4 4)))"


def test_the_status_on_a_supported_server(servers, turbo):
    logged = len(servers.log())
    assert turbo.value(STATUS).startswith("waiting: ")
    postgis, geos = (".".join(map(str, turbo.version(name))) for name in ("postgis", "geos"))
    active = f"active: found PostGIS {postgis} with GEOS {geos}"
    turbo.run("SET ROLE pg_monitor")
    assert turbo.value(f"SELECT current_setting('geos_turbo.status') WHERE {VALID}") == active
    assert turbo.routes() == {"engine": 1}
    turbo.run("SET geos_turbo.mode = off")
    assert turbo.value(STATUS) == "inactive: geos_turbo.mode is off"
    turbo.run("DISCARD ALL")
    assert turbo.value("SELECT setting FROM pg_settings WHERE name = 'geos_turbo.status'") == active
    assert not [line for line in servers.log()[logged:] if "geos_turbo" in line]
    assert "cannot be changed" in turbo.attempt("SET geos_turbo.status = active").error


@pytest.mark.parametrize(
    ("postgis", "geos", "why"),
    [
        ("3.2.5", "3.11.1", "3.2.5 with GEOS 3.11.1, and this PostGIS is not supported"),
        ("3.99.0dev", "3.11.1", "3.99.0 with GEOS 3.11.1, and this PostGIS is not supported"),
        ("4.3.0", "3.11.1", "4.3.0 with GEOS 3.11.1, and this PostGIS is not supported"),
        ("3.3.2", "3.10.2", "3.3.2 with GEOS 3.10.2, and this GEOS is not supported"),
        ("unknown", "3.11.1", "the versions of PostGIS and GEOS cannot be read"),
    ],
)
def test_an_upgrade_to_an_unsupported_version(servers, turbo, impostor, postgis, geos, why):
    turbo.run("""CREATE FUNCTION pg_temp.impostor(geometry) RETURNS boolean
        LANGUAGE C STRICT AS '$libdir/postgis-3', 'isvalid'""")
    query = "SELECT pg_temp.impostor(ST_Point(0, 0))"
    assert turbo.value(query)
    logged = len(servers.log())
    impostor("isvalid", "geometry", postgis, geos)
    impostor("touches", "geometry, geometry", postgis, geos)
    turbo.run("SET client_min_messages = log")
    for _ in range(2):
        outcome = turbo.attempt(query)
        assert (outcome.rows, outcome.notices) == ([(False,)], [])
    turbo.run("SELECT pg_temp.impostor(ST_Point(0, 0), ST_Point(0, 0))")
    assert turbo.routes() == {"engine": 1, "version": 3}

    status = turbo.value(STATUS)
    assert status.startswith("inactive: ")
    assert status.endswith(why)
    [line] = servers.log()[logged:]
    assert line.endswith(f"LOG:  geos_turbo is {status}")


@pytest.mark.parametrize("postgis", ["3.3.10", "3.4.6", "3.5.0", "3.6.0", "3.7.0"])
@pytest.mark.parametrize(
    ("symbol", "last_argument", "prepares_from"),
    [
        ("contains", "", "3.3"),
        ("touches", "", "3.5"),
        ("relate_pattern", ", 'T********'::text", "3.5"),
        ("LWGEOM_dwithin", ", 1::float8", "3.7"),
    ],
    ids=["contains", "touches", "pattern", "dwithin"],
)
def test_calls_are_replayed_only_to_a_function_that_prepares(
    turbo, impostor, postgis, symbol, last_argument, prepares_from
):
    last_type = ", " + last_argument.split("::")[1] if last_argument else ""
    impostor(symbol, "geometry, geometry" + last_type, postgis, "3.13.0")
    outcome = turbo.attempt(
        f"""SELECT pg_temp.impostor(ST_Segmentize(%s::geometry, 0.25), b{last_argument})
            FROM unnest(%s::geometry[]) b""",
        [SQUARE, ["LINESTRING(1 1, 2 2, 3 1)", "LINESTRING(1 1, 2 2, 1e-200 1)"]],
    )
    assert turbo.routes() == {"engine": 1, "extreme": 1}
    assert len(outcome.notices) == (2 if postgis >= prepares_from else 1)


@pytest.mark.parametrize(
    ("call", "other"),
    [
        ("ST_Disjoint(a, b)", "LINESTRING(5 5, 6 6)"),
        ("ST_Touches(a, b)", "POINT(4 5)"),
        ("ST_Crosses(a, b)", "MULTIPOINT(5 5, 20 20)"),
        ("ST_Relate(a, b, 'T********')", "POINT(5 5)"),
    ],
)
def test_an_answered_call_still_displaces_what_postgis_has_cached(pair, call, other):
    """A prepared polygon leaves out the place where its parts overlap, and a plain one does not. It
    is prepared only if it comes twice in a row, so PostGIS must learn of the call between."""
    if pair.stock.version("postgis") < (3, 5) or pair.stock.version("geos") < (3, 13):
        pytest.skip("these calls prepare nothing, or answer alike when they do")
    firsts = [OVERLAPPING_PARTS, SQUARE, OVERLAPPING_PARTS, OVERLAPPING_PARTS]
    seconds = [other, "LINESTRING(1 1, 2 2)", other, other]
    query = f"SELECT {call} FROM unnest(%s::geometry[], %s::geometry[]) AS pairs (a, b)"
    first, _, apart, in_a_row = pair.same(query, [firsts, seconds], by={"engine", "invalid"}).rows
    assert first == apart != in_a_row


def forgets_to_transpose(session):
    return (3, 5) <= session.version("postgis") < (3, 5, 4) and session.version("geos") >= (3, 13)


def test_a_pattern_with_the_second_argument_prepared(pair):
    query = "SELECT ST_Relate(ST_Point(i, 1), %s::geometry, %s) FROM generate_series(1, 3) i"
    wrong = forgets_to_transpose(pair.stock)
    outcome = pair.same(query, [SQUARE, "T*F**F***"], by="quirk" if wrong else "engine")
    assert outcome.rows == [(True,), (not wrong,), (not wrong,)]
    assert pair.same(query, [SQUARE, "t*******T"], by="engine").rows == [(True,)] * 3


@pytest.mark.parametrize("pattern", ["*T*F*****", "t*T***f**", "*****F*1*"])
def test_patterns_that_are_not_their_own_transpose(pair, pattern):
    pair.prepare(
        """CREATE TEMP TABLE shapes AS SELECT id, g::geometry
            FROM unnest(%s) WITH ORDINALITY AS given (g, id) WHERE ST_IsValid(g::geometry, 0)""",
        [inputs.generated("free", 30)],
    )
    query = """SELECT x.id, y.* FROM shapes x, LATERAL (
        SELECT id, ST_Relate(x.g, g, %(pattern)s), ST_Relate(g, x.g, %(pattern)s)
        FROM shapes WHERE g && x.g OFFSET 0) y ORDER BY 1, 2"""
    pair.same(query, {"pattern": pattern}, by="quirk" if forgets_to_transpose(pair.stock) else 0.6)


@pytest.mark.parametrize(
    ("postgis", "geos", "by"),
    [
        ("3.4.6", "3.13.0", "engine"),
        ("3.5.0", "3.12.2", "engine"),
        ("3.5.0", "3.13.0", "quirk"),
        ("3.5.3", "3.14.0", "quirk"),
        ("3.5.4", "3.14.0", "engine"),
        ("3.6.0", "3.14.0", "engine"),
    ],
)
def test_which_releases_get_such_patterns(turbo, impostor, postgis, geos, by):
    impostor("relate_pattern", "geometry, geometry, text", postgis, geos)
    turbo.run("SELECT pg_temp.impostor(ST_Point(1, 1), %s, 'T*F**F***')", [SQUARE])
    assert turbo.routes() == {by: 1}


@pytest.mark.parametrize("step", ["0.9, 0", "-0.9, 0", "0, 0.9"])
def test_distances_along_a_perpendicular_to_the_end_of_a_segment(pair, step):
    """Some releases round these otherwise than the distance to the end itself."""
    direction = "0, 1" if step.endswith(" 0") else "1, 0"
    query = f"""SELECT i,
            float8send(ST_Distance(line, ST_Translate(start, i * dx, i * dy)))::text,
            float8send(ST_Distance(ST_Reverse(line), ST_Translate(start, i * dx, i * dy)))::text
        FROM (SELECT ST_Point(1.3, 25.7), {direction}) given (start, dx, dy),
            generate_series(0.1, 9.9, 0.1) i, LATERAL (SELECT ST_AddPoint(
                ST_Segmentize(ST_MakeLine(ST_Translate(start, {step}),
                    ST_Translate(ST_Translate(start, {step}), -30 * dx, -30 * dy)), 0.1),
                start, 0)) corner (line) ORDER BY i"""
    _, minor, patch = pair.stock.version("postgis")
    by_cross_product = {3: range(8, 10), 4: range(4, 6), 5: range(1, 6), 6: range(3)}
    pair.same(query, by="rounding" if patch in by_cross_product.get(minor, ()) else "engine")


@pytest.mark.parametrize(
    ("symbol", "patch", "by"),
    [
        ("ST_Intersection", 0, "engine"),
        ("ST_Intersection", 99, "version"),
        ("ST_Difference", 99, "engine"),
    ],
)
def test_an_untested_geos_must_match_on_specimens(servers, turbo, impostor, symbol, patch, by):
    """The impostor's intersection is wrong, and its difference is right."""
    geos = f"3.{turbo.version('geos')[1]}.{patch}"
    impostor(symbol, "geometry, geometry, float8", geos=geos, result="geometry")
    logged = len(servers.log())
    for _ in range(2):
        turbo.run("SELECT pg_temp.impostor(%s, 'LINESTRING(1 1, 2 2)', -1)", [SQUARE])
    assert turbo.routes() == {by: 2}
    lines = [line for line in servers.log()[logged:] if f"leaves {symbol} to PostGIS" in line]
    assert len(lines) == (by == "version")


def test_locating_a_point_must_match_on_specimens(turbo, impostor):
    impostor("LWGEOM_line_locate_point", result="float8")
    line = "ST_Segmentize('LINESTRING(0 0, 9 9)'::geometry, 0.1)"
    turbo.run(f"SELECT pg_temp.impostor({line}, ST_Point(1, 2))")
    assert turbo.routes() == {"version": 1}
