"""Nothing that a query does leaves memory behind in the backend."""

import pytest
from sessions import check_routes

# The backend's private memory, in kB. The argument has it read anew for each row.
USED = r"""CREATE FUNCTION pg_temp.used(anyelement) RETURNS int LANGUAGE plpgsql AS $$ BEGIN
    RETURN substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)'); END $$"""
# A leak of one query's geometries, or of one byte a row, would be many times this.
SLACK_KB = 2048
# Brazil, moved so that no two are alike, and a point that lies in each.
COPIES = """(SELECT i, ST_Translate(g, i / 1e4, 0) AS g, ST_Point(-50, -10) AS p
    FROM countries, generate_series(1, {}) i WHERE id = 4 OFFSET 0) copies"""


@pytest.fixture
def session(turbo):
    turbo.run(USED)
    return turbo


def growth(session, action, warm_up=3, rounds=15):
    def used_after(count):
        for _ in range(count):
            action()
        return session.value("SELECT pg_temp.used(0)")

    start = used_after(warm_up)
    return used_after(rounds) - start


def test_ten_million_rows(session):
    query = """SELECT pg_temp.used(i) FROM (SELECT generate_series(1, 10000000) AS i) numbers,
            (SELECT 'POLYGON((0 0, 2e7 0, 0 2e7, 0 0))'::geometry) area (g)
        WHERE CASE WHEN i % 500 = 0
            THEN ST_Distance(ST_Intersection(g, ST_Expand(ST_Point(i, 0), 9)), ST_Point(i, 1)) = 0
                AND ST_Intersects(g, ST_Segmentize(ST_Expand(ST_Point(i, 0), 9), 2))
                AND i % 1000000 = 0
            ELSE NOT ST_Contains(g, ST_Point(i, 1)) END"""
    used = [row[0] for row in session.run(query)]
    assert len(used) == 10
    assert max(used) - used[0] < SLACK_KB
    assert session.routes()["engine"] > 10_000_000


def test_a_full_cache_stays_within_its_size(session):
    # Each copy comes twice, ten rows apart, and so is kept.
    query = """SELECT pg_temp.used(i) FROM countries, generate_series(0, 1999) i
        WHERE id = 4 AND CASE
            WHEN ST_Contains(ST_Translate(g, (i / 20 * 10 + i % 10) / 1e4, 0),
                ST_Point(-50, -10 + i / 1e4))
            THEN i % 200 = 0 END"""
    session.run("SET geos_turbo.cache_size = '4MB'")
    used = [row[0] for row in session.run(query)]
    assert 2048 < max(used) - used[0] < 4096 + SLACK_KB
    check_routes(session.routes(), "engine")


def test_geometries_that_come_once_are_not_kept(session):
    query = f"""SELECT pg_temp.used(i) FROM {COPIES.format(1000)}
        WHERE CASE WHEN ST_Contains(g, p) AND ST_Covers(g, p) THEN i % 100 = 1 END"""
    used = [row[0] for _ in range(2) for row in session.run(query)]
    assert max(used) - used[0] < SLACK_KB
    # The first of the two calls on each is PostGIS's.
    check_routes(session.routes(), 0.5)


@pytest.mark.parametrize(
    ("call", "before", "after"),
    [
        ("ST_Intersects(g, p)", "SELECT", "SELECT"),
        ("pg_temp.meets(g, p)", "BEGIN", "SELECT"),
        (
            "ST_Intersects(g, p) AND 1 / (12000 - n) >= 0",
            "BEGIN; SAVEPOINT here",
            "ROLLBACK TO here",
        ),
    ],
    ids=["alone", "in an open transaction", "ended by an error"],
)
def test_memory_goes_back_to_the_system_after_a_query(session, call, before, after):
    session.run("""CREATE TEMP TABLE discs AS SELECT i, ST_Buffer(p, 1, 100) AS g, p
            FROM generate_series(1, 6000) i, ST_Point(3 * i, 0) p;
        CREATE FUNCTION pg_temp.meets(a geometry, b geometry) RETURNS boolean
            LANGUAGE plpgsql AS 'BEGIN RETURN ST_Intersects(a, b); END';
        CREATE FUNCTION pg_temp.report() RETURNS void
            LANGUAGE plpgsql AS $$ BEGIN RAISE NOTICE '%', pg_temp.used(0); END $$;
        CREATE TEMP VIEW twice AS SELECT i AS n, g, p FROM discs
            UNION ALL SELECT i + 6000, g, p FROM discs""")
    session.run(before)
    start = session.value("SELECT pg_temp.used(0)")
    query = f"SELECT pg_temp.report() FROM twice WHERE CASE WHEN {call} THEN n = 11000 END"
    outcome = session.attempt(query)
    assert bool(outcome.error) == ("ROLLBACK" in after)
    session.run(after)
    assert int(outcome.notices[0].split()[-1]) - start > 16 * SLACK_KB
    assert session.value("SELECT pg_temp.used(0)") - start < SLACK_KB
    check_routes(session.routes(), 0.5)


def test_a_small_cache_gives_the_same_answers(pair):
    pair.turbo.run("SET geos_turbo.cache_size = '64kB'")
    pair.same(
        """SELECT x.id, y.id, ST_Intersects(x.g, y.g) FROM regions x JOIN regions y
            ON x.g && y.g AND x.id % 3 = 0 ORDER BY 1, 2""",
        by=0.7,
    )


def test_errors_in_mid_query(session):
    # Each copy comes twice, so the cache holds them all when the last row fails.
    query = """SELECT count(*) FROM countries, generate_series(1, 60) i WHERE id = 4 AND
        ST_Contains(ST_Translate(g, i % 30 / 1e4, 0), ST_Point(-50, -10, i / 60))"""

    def fail():
        assert "mixed SRID" in session.attempt(query).error

    assert growth(session, fail) < SLACK_KB
    check_routes(session.routes(), {"engine", "argument"})


def test_an_error_while_a_value_is_fetched(pair):
    """A PL/pgSQL variable keeps its TOAST pointer after the table has gone."""
    query = """DO $$ DECLARE country geometry; BEGIN
        CREATE TEMP TABLE doomed AS SELECT g FROM countries WHERE id = 4;
        SELECT g INTO country FROM doomed;
        TRUNCATE doomed;
        IF ST_Contains(country, ST_Point(-50, -10)) THEN RAISE 'it was read'; END IF;
        END $$; SELECT 1"""
    for outcome in pair.attempt(query, None):
        assert "missing chunk number 0" in outcome.error
    pair.same("SELECT ST_IsValid(g) FROM countries", by="engine")


def test_cancelling_within_a_call(session):
    """The overlay of two zigzags has nine million crossings, and is stopped long before its end."""
    session.run("""CREATE TEMP TABLE zigzags AS
        SELECT ST_MakeLine(ST_Point(i, i % 2 * 3002 - 1) ORDER BY i) AS a,
            ST_MakeLine(ST_Point(i % 2 * 3002 - 1, i) ORDER BY i) AS b
        FROM generate_series(1, 3000) i""")

    def cancel():
        query = "SET LOCAL statement_timeout = 50; SELECT ST_Difference(a, b) FROM zigzags"
        assert "statement timeout" in session.attempt(query).error

    # How far a call gets varies, and the module gives memory back only after a large call.
    assert growth(session, cancel) < 8 * SLACK_KB
    assert not session.routes(), "a call ran to its end"
    assert session.value("SELECT ST_IsValid(a) FROM zigzags")
    check_routes(session.routes(), "engine")
