"""The module does no more work than it must. Fetches, calls and steps are counted, and not time."""

import pytest

# A disc of 8,000 whole-number vertices, which the server compresses and then moves out of line.
DISC = """CREATE TEMP TABLE disc AS
    SELECT ST_SnapToGrid(ST_Buffer('POINT(0 0)'::geometry, 1e6, 2000), 1) AS g"""
FETCHES = """SELECT pg_stat_get_xact_numscans(indexrelid) FROM pg_index, pg_class
    WHERE pg_class.oid = 'disc'::regclass AND indrelid = reltoastrelid"""


def forms_passed(session, query):
    """Returns how the first argument of each call that reached the impostor was stored."""
    outcome = session.attempt(query)
    assert not outcome.error
    return [notice.split()[-1] for notice in outcome.notices]


@pytest.mark.parametrize("other", ["ST_Point(i, 1)", "ST_Expand(ST_Point(i, 1), 0.5)"])
def test_replay_passes_the_pointer_that_postgis_has_cached(turbo, impostor, other):
    turbo.run(DISC)
    impostor("contains")
    query = f"""SELECT pg_temp.impostor(g, CASE i % 10 WHEN 0 THEN 'POINT EMPTY' ELSE {other} END)
        FROM disc, generate_series(1, 100) i"""
    replayed = 1 if other.startswith("ST_Point") else 3
    assert forms_passed(turbo, query) == ["pointer"] * 10 * (replayed + 1)
    assert turbo.routes() == {"engine": 90, "empty": 10}


@pytest.mark.parametrize("storage", ["EXTENDED", "MAIN"])
def test_replay_of_another_value_needs_no_decompression(turbo, impostor, storage):
    turbo.run(f"""CREATE TEMP TABLE square (g geometry) WITH (toast_tuple_target = 128);
        ALTER TABLE square ALTER g SET STORAGE {storage};
        INSERT INTO square SELECT ST_Segmentize(ST_MakeEnvelope(0, 0, 256, 256), 1)""")
    assert turbo.value("SELECT pg_column_compression(g) FROM square") == "pglz"
    impostor("contains")
    query = """SELECT pg_temp.impostor(CASE i % 10 WHEN 0 THEN 'POLYGON EMPTY' ELSE g END,
        ST_Point(i, 1)) FROM square, generate_series(1, 100) i"""
    assert forms_passed(turbo, query) == ["plain"] * 20
    assert turbo.routes() == {"engine": 90, "empty": 10}


def test_postgis_fetches_a_replayed_polygon_once(pair):
    pair.prepare(f"{DISC}; BEGIN")
    before = pair.turbo.value(FETCHES)
    query = """SELECT ST_Contains(g, CASE i % 10 WHEN 0 THEN 'POINT EMPTY' ELSE ST_Point(i, 1) END)
        FROM disc, generate_series(1, 100) i"""
    pair.same(query, by={"engine", "empty"})
    assert pair.turbo.value(FETCHES) - before == 2  # the module's, and PostGIS's


@pytest.mark.parametrize(
    "body",
    [
        "PERFORM 1 / (i % 2)",
        "PERFORM ST_Contains(g, ST_Point(i, 2)) FROM disc; RAISE division_by_zero",
        "INSERT INTO log SELECT ST_Covers(g, ST_Point(i, 2)) FROM disc; PERFORM 1 / (i % 2)",
    ],
    ids=["beside the call", "after a call", "after a write"],
)
def test_caught_errors_leave_the_cache_alone(pair, body):
    pair.prepare(f"""{DISC}; CREATE TEMP TABLE log (inside boolean);
        CREATE FUNCTION pg_temp.place(g geometry, i int) RETURNS geometry LANGUAGE plpgsql AS $$
        #variable_conflict use_column
        BEGIN
          BEGIN {body}; EXCEPTION WHEN division_by_zero THEN END;
          RETURN ST_Expand(ST_Point(i, 1), 1);
        END $$; BEGIN""")
    before = pair.turbo.value(FETCHES)
    query = "SELECT ST_Intersects(g, pg_temp.place(g, i)) FROM disc, generate_series(1, 100) i"
    pair.same(query, by="engine")
    assert pair.turbo.value(FETCHES) - before == 1


@pytest.mark.parametrize(
    "loss",
    ["RAISE division_by_zero", "TRUNCATE disc", "DROP TABLE disc"],
    ids=["rolled back", "truncated", "dropped"],
)
def test_the_cache_forgets_a_value_whose_table_has_gone(pair, loss):
    """In a transaction, which the second statement makes, a variable keeps its TOAST pointer."""
    stock, turbo = pair.attempt(
        f"""DO $$ DECLARE kept geometry; inside boolean; BEGIN
            BEGIN
              {DISC}; SELECT g INTO kept FROM disc;
              FOR i IN 1..3 LOOP inside := ST_Contains(kept, ST_Point(i, 1)); END LOOP;
              {loss};
            EXCEPTION WHEN division_by_zero THEN END;
            FOR i IN 1..3 LOOP inside := ST_Covers(kept, ST_Point(i, 1)); END LOOP;
            END $$; SELECT 1""",
        None,
    )
    for outcome in (stock, turbo):
        assert ("missing chunk" if "TRUNCATE" in loss else "could not open") in outcome.error
    assert pair.turbo.routes() == {"engine": 3}


def test_an_expression_keeps_its_polygon_from_one_statement_to_the_next(pair):
    """PL/pgSQL keeps an expression's call site, and so PostGIS's cache, through the transaction."""
    pair.prepare(f"""{DISC};
        CREATE FUNCTION pg_temp.holds(a geometry, b geometry) RETURNS boolean
            LANGUAGE plpgsql AS 'BEGIN RETURN ST_Contains(a, b); END'; BEGIN""")
    before = pair.turbo.value(FETCHES)
    for x in range(5):
        pair.same(f"SELECT pg_temp.holds(g, ST_Point({x}, 1)) FROM disc", by="engine")
    assert pair.turbo.value(FETCHES) - before == 1


@pytest.mark.parametrize(
    ("call", "kind", "a", "b", "by"),
    [
        ("ST_Distance(a, b)", "MULTIPOINT", "1 1", "2 3", "budget"),
        ("ST_Distance(a, b)", "MULTIPOINT", "1 1", "1 1", "engine"),
        ("ST_Distance(a, b)", "LINESTRING", "0 0, 4 0", "1 0, 5 0", "budget"),
        ("ST_DWithin(a, b, 0)", "LINESTRING", "0 0, 4 0", "1 0, 5 0", "budget"),
    ],
)
def test_distances_among_repeated_vertices(pair, call, kind, a, b, by):
    repeated = [f"{kind}({', '.join([vertices] * 1000)})" for vertices in (a, b)]
    pair.same(f"SELECT {call} FROM (SELECT %s::geometry, %s::geometry) g (a, b)", repeated, by=by)


def test_a_long_search_goes_on_where_postgis_would_try_every_pair(pair):
    """Every segment of one circle is almost as near to the other as the nearest is."""
    circle = "ST_Boundary(ST_Buffer(ST_Point({}, 0), {}, 500))"
    inner = f"ST_Rotate({circle.format(1e-4, 1)}, 1e-4)"
    pair.same(f"SELECT ST_Distance({inner}, {circle.format(0, 2)})", by="engine")


@pytest.mark.parametrize("call", ["ST_Intersects(a, b)", "ST_Contains(a, b)", "ST_Within(b, a)"])
def test_combs_that_cross_everywhere(pair, call):
    """Before GEOS 3.13 the module needs the whole matrix, and a prepared geometry does not."""
    pair.prepare("""CREATE TEMP TABLE combs AS SELECT
            ST_Collect(ST_MakeEnvelope(2 * i, 0, 2 * i + 1, 200)) AS a,
            ST_Collect(ST_MakeLine(ST_Point(0.5, i + 0.5), ST_Point(198.5, i + 0.5))) AS b
        FROM generate_series(0, 99) i""")
    by = "budget" if pair.stock.version("geos") < (3, 13) else "engine"
    pair.same(f"SELECT {call} FROM combs", by=by)
