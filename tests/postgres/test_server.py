"""The module among PostgreSQL's other features."""

import psycopg2
import pytest
from sessions import Pair, Session, check_routes

JOIN = """SELECT r.id, count(*) FROM regions r JOIN places p ON ST_Contains(r.g, p.g)
    GROUP BY r.id ORDER BY r.id"""
SQUARE = "'POLYGON((0 0, 4 0, 4 4, 0 4, 0 0))'::geometry"
PARALLEL = """SET max_parallel_workers_per_gather = 2; SET parallel_leader_participation = off;
    SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;
    SET min_parallel_table_scan_size = 0"""


@pytest.mark.parametrize("way", ["load", "session", "shared"])
def test_ways_to_load(connect, way):
    Pair(connect(), connect(way)).same(JOIN, by="engine")


def test_loading_after_postgis_has_been_used(connect):
    pair = Pair(connect(), connect())
    pair.prepare(f"PREPARE earlier AS {JOIN}; EXECUTE earlier")
    pair.turbo.run("LOAD 'geos_turbo'")
    pair.same("EXECUTE earlier", by="engine")


def test_a_second_copy_stays_idle(servers, pair):
    copy = servers.files / "copy.so"
    copy.write_bytes(servers.module.read_bytes())
    pair.turbo.run("LOAD %s", [str(copy)])
    pair.same(f"SELECT ST_IsValid({SQUARE})", by="engine")
    assert pair.turbo.routes() == {"engine": 1}


@pytest.mark.parametrize("settings", ["SET jit = off", PARALLEL])
def test_plans_are_the_same(pair, settings):
    pair.prepare(settings)
    for condition in ("ST_Contains(r.g, p.g)", "ST_DWithin(r.g, p.g, 1)", "ST_Within(p.g, r.g)"):
        query = f"""SELECT ST_Distance(r.g, p.g), ST_Intersection(r.g, p.g)
            FROM regions r JOIN places p ON {condition} WHERE ST_IsValid(r.g)"""
        plan = pair.same(f"EXPLAIN (VERBOSE) {query}", by=set()).rows
        assert "Index Cond" in str(plan)


@pytest.mark.parametrize("way", ["load", "shared"])
def test_parallel_workers(connect, way):
    pair = Pair(connect(), connect(way))
    pair.prepare(PARALLEL)
    # The leader's counts stay empty, so the workers' are read from within them.
    pair.same(JOIN, by=set())
    pair.turbo.run("""CREATE OR REPLACE FUNCTION routes_here(boolean) RETURNS text PARALLEL SAFE
        LANGUAGE sql COST 1000 AS $$ SELECT string_agg(reason, ' ') FROM geos_turbo_stats $$""")
    query = "SELECT count(*) FROM regions WHERE routes_here(ST_IsValid(g)) = 'engine'"
    assert pair.turbo.value(query) == pair.stock.value("SELECT count(*) FROM regions")
    assert not pair.turbo.routes()


def test_compiled_expressions(pair):
    pair.prepare("SET jit = on; SET jit_above_cost = 0; SET jit_inline_above_cost = 0")
    pair.same("SELECT id, ST_IsValid(g) FROM regions", by="engine")


def test_prepared_statements(pair):
    pair.prepare("""PREPARE lookup (geometry) AS
        SELECT array_agg(id ORDER BY id) FROM regions WHERE ST_Intersects(g, $1)""")
    for plan in ("force_custom_plan", "force_generic_plan"):
        pair.prepare(f"SET plan_cache_mode = {plan}")
        for x in range(-60, -44, 4):
            pair.same(f"EXECUTE lookup(ST_Buffer(ST_Point({x}, -10), 0.1, 2))", by="engine")


def test_plpgsql_with_commits_and_caught_errors(pair):
    pair.prepare("""CREATE TEMP TABLE log (id int, inside boolean, regions bigint);
        CREATE PROCEDURE pg_temp.walk() LANGUAGE plpgsql AS $$
        DECLARE place record; country geometry;
        BEGIN
          FOR place IN SELECT * FROM places WHERE id % 20 = 0 ORDER BY id LOOP
            SELECT g INTO country FROM countries WHERE id = 4 + place.id % 3;
            BEGIN
              INSERT INTO log VALUES (place.id, ST_Contains(country, place.g),
                (SELECT count(*) FROM regions WHERE ST_Intersects(g, place.g)));
              IF ST_Covers(country, place.g) AND place.id % 40 = 0 THEN RAISE 'undone'; END IF;
            EXCEPTION WHEN raise_exception THEN RAISE NOTICE 'undid %', place.id;
            END;
            IF place.id % 100 = 0 THEN COMMIT; END IF;
          END LOOP;
        END $$""")
    before = pair.turbo.routes()
    stock, turbo = pair.attempt("CALL pg_temp.walk()", None)
    assert stock == turbo
    assert stock.notices
    # After each commit, every polygon is new again.
    check_routes(pair.turbo.routes() - before, {"engine", "faster"})
    pair.same("SELECT * FROM log ORDER BY id", by=set())


def test_cursors_outlive_statements_and_transactions(pair):
    query = "SELECT p.id, ST_Contains(c.g, p.g) FROM countries c, places p WHERE c.id = 4"
    pair.prepare(f"BEGIN; DECLARE reading CURSOR WITH HOLD FOR {query}")
    pair.same("FETCH 100 FROM reading", by="engine")
    pair.prepare("SAVEPOINT here; ROLLBACK TO here")
    pair.same("FETCH 100 FROM reading", by="engine")
    pair.prepare("COMMIT")
    pair.same("FETCH 100 FROM reading", by=set())


@pytest.mark.parametrize("storage", ["EXTERNAL", "MAIN"])
def test_rows_changed_in_the_same_transaction(pair, storage):
    pair.prepare(f"""CREATE TEMP TABLE moving (g geometry);
        ALTER TABLE moving ALTER g SET STORAGE {storage};
        INSERT INTO moving SELECT g FROM countries WHERE id = 4""")
    count = "SELECT count(*) FROM moving m, places p WHERE ST_Contains(m.g, p.g)"
    changes = [
        "BEGIN",
        "UPDATE moving SET g = ST_Translate(g, 3, 0)",
        "SAVEPOINT here; UPDATE moving SET g = ST_Translate(g, 3, 0)",
        "TRUNCATE moving; INSERT INTO moving SELECT g FROM countries WHERE id = 9",
    ]
    counts = []
    for change in [*changes, "ROLLBACK TO here", "ROLLBACK"]:
        pair.prepare(change)
        counts.append(pair.same(count, by="engine").rows[0][0])
    assert len(set(counts[:4])) == 4
    assert counts[4:] == [counts[1], counts[0]]

    # And within one statement, through which the cache lasts.
    pair.prepare(f"""CREATE FUNCTION pg_temp.move() RETURNS bigint LANGUAGE plpgsql AS $$ BEGIN
        UPDATE moving SET g = ST_Translate(g, 2, 0); RETURN ({count}); END $$""")
    rows = pair.same("SELECT pg_temp.move() FROM generate_series(1, 5)", by="engine").rows
    assert len(set(rows)) == 5


def test_catching_up_after_a_table_is_dropped(pair):
    pair.prepare("""CREATE FUNCTION pg_temp.meets(a geometry, b geometry) RETURNS boolean
            LANGUAGE plpgsql AS 'BEGIN RETURN ST_Intersects(a, b); END';
        CREATE TEMP TABLE doomed AS SELECT g FROM countries WHERE id = 4; BEGIN""")
    twice = "SELECT pg_temp.meets(g, ST_Point(-50, -i)) FROM doomed, generate_series(10, 11) i"
    pair.same(twice, by={"faster", "engine"})
    pair.prepare("DROP TABLE doomed")
    pair.same(f"SELECT pg_temp.meets({SQUARE}, 'POINT EMPTY')", by="empty")


def test_postgis_created_upgraded_and_dropped_after_loading(connect):
    connect().run("CREATE DATABASE bare")
    session = connect("session", "bare")
    session.run("CREATE EXTENSION geos_turbo")
    query = f"SELECT ST_Contains({SQUARE}, ST_Point(1, 1)), ST_Contains({SQUARE}, ST_Point(0, 1))"
    changes = [
        "CREATE EXTENSION postgis",
        "SELECT postgis_extensions_upgrade()",
        """DROP EXTENSION postgis; CREATE SCHEMA elsewhere; SET search_path = elsewhere, public;
            CREATE EXTENSION postgis SCHEMA elsewhere""",
    ]
    for change in changes:
        session.run(change)
        before = session.routes()
        assert session.run(query) == [(True, False)]
        assert session.routes() - before == {"engine": 2}


def test_functions_are_known_by_symbol_and_not_by_name(pair):
    pair.prepare("""CREATE FUNCTION pg_temp.holds(geometry, geometry) RETURNS boolean
            LANGUAGE C STRICT AS '$libdir/postgis-3', 'contains';
        CREATE FUNCTION pg_temp.ST_Contains(geometry, geometry) RETURNS boolean
            LANGUAGE plpgsql STRICT AS 'BEGIN RETURN false; END'""")
    arguments = f"({SQUARE}, ST_Point(1, 1))"
    assert pair.same(f"SELECT pg_temp.holds{arguments}", by="engine").rows == [(True,)]
    assert pair.same(f"SELECT pg_temp.ST_Contains{arguments}", by=set()).rows == [(False,)]


def test_verify_reports_a_difference_and_returns_postgis_answer(turbo, impostor):
    impostor("isvalid", "geometry")
    turbo.run("SET geos_turbo.mode = verify")
    outcome = turbo.attempt(f"SELECT pg_temp.impostor({SQUARE})")
    assert outcome.rows == [(False,)]
    assert outcome.notices == ["WARNING:  geos_turbo differs from PostGIS in ST_IsValid\n"]
    assert turbo.routes() == {"mismatch": 1}


def test_modes(pair):
    clips = """SELECT id, stored(ST_Intersection(g, ST_Translate(g, 0.1, 0.2)))::text
        FROM regions WHERE id % 10 = 0 ORDER BY id"""
    for mode, by in (("off", set()), ("verify", "engine"), ("on", "engine")):
        pair.turbo.run(f"SET geos_turbo.mode = {mode}")
        pair.same(JOIN, by=by)
        pair.same(clips, by=by)
    assert "invalid value" in pair.turbo.attempt("SET geos_turbo.mode = sometimes").error
    assert "valid range" in pair.turbo.attempt("SET geos_turbo.cache_size = 1").error
    assert "reserved" in pair.turbo.attempt("SET geos_turbo.mood = on").error


@pytest.mark.parametrize("call", ["ST_Intersects(a, b)", "ST_Intersects(b, a)", "ST_Covers(a, b)"])
def test_verify_takes_the_same_routes_as_on(pair, call):
    """The module answers for a bow tie only once it knows that PostGIS has prepared the disc."""
    query = f"""SELECT {call} FROM ST_Buffer('POINT(0 0)'::geometry, 10) a,
        generate_series(1, 100) i,
        LATERAL ST_Translate(CASE WHEN i % 50 = 0 THEN 'POINT EMPTY'
            WHEN i % 50 < 5 THEN 'POLYGON((0 0, 1 0, 1 1, 0 0))'
            ELSE 'POLYGON((0 0, 1 1, 1 0, 0 1, 0 0))' END::geometry, i * 0.01, 0) b"""
    expected = {"engine": 98, "empty": 2}
    if "Covers" in call:
        expected = {"engine": 8, "invalid": 90, "empty": 2}
    for mode in ("on", "verify"):
        pair.turbo.run(f"SET geos_turbo.mode = {mode}")
        before = pair.turbo.routes()
        pair.same(query, by=set(expected))
        assert pair.turbo.routes() - before == expected


@pytest.mark.parametrize("modes", ["on on verify", "verify verify on off", "on off on verify off"])
def test_postgis_gets_each_call_once_when_the_mode_changes(turbo, impostor, modes):
    impostor("touches", postgis="3.5.0")
    outcome = turbo.attempt(
        f"""SELECT pg_temp.impostor({SQUARE}, ST_Expand(ST_Point(1, n / 2.0),
                0.1 * sign(length(set_config('geos_turbo.mode', mode, false)))))
            FROM unnest(%s) WITH ORDINALITY AS given (mode, n)""",
        [modes.split()],
    )
    assert outcome.notices == ["NOTICE:  plain\n"] * len(modes.split())
    assert turbo.routes() == {"engine": len(modes.split()) - modes.count("off")}


def test_the_view_counts_by_function_for_any_user(turbo):
    turbo.run("SET ROLE pg_monitor; SET geos_turbo.mode = on")
    turbo.run(f"SELECT ST_Covers({SQUARE}, ST_Point(1, 1)), ST_IsValid('POINT EMPTY'::geometry)")
    rows = turbo.run("SELECT function, reason, calls FROM geos_turbo_stats ORDER BY 1")
    assert rows == [("ST_Covers", "engine", 1), ("ST_IsValid", "empty", 1)]


def test_an_earlier_hook_still_sees_its_calls(servers, connect):
    session = connect()
    for name, result in (("start_watching", "void"), ("watched_calls", "int")):
        session.run(
            f"CREATE FUNCTION pg_temp.{name}() RETURNS {result} LANGUAGE C AS %s",
            [str(servers.files / "postgis-3-impostor.so")],
        )
    session.run("SELECT pg_temp.start_watching(); LOAD 'geos_turbo'")
    rows = session.run("SELECT ST_Touches(g, g), ST_NPoints(g) FROM regions WHERE id <= 5")
    assert session.value("SELECT pg_temp.watched_calls()") == 2 * len(rows) == 10
    assert session.routes() == {"engine": 5}


def test_recovery_when_the_setting_names_a_file_that_has_gone(servers, connect):
    """These are the steps in docs/postgres.md."""
    connect().run("CREATE DATABASE stranded")
    connect().run("ALTER DATABASE stranded SET session_preload_libraries = 'geos_turbo_gone'")
    with pytest.raises(psycopg2.OperationalError, match="could not access file"):
        connect(database="stranded")
    rescuer = Session(servers.data(False), "-c session_preload_libraries=", "stranded")
    rescuer.run("ALTER DATABASE stranded RESET session_preload_libraries")
    rescuer.connection.close()
    assert connect(database="stranded").value("SELECT 1") == 1
