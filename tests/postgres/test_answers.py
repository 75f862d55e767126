"""The module's answers against PostGIS's, on generated shapes, the corpora and real layers."""

import inputs
import pytest
from calls import CALLS, OVERLAYS, RELATIONS
from sessions import Pair

needs_shared = pytest.mark.skipif(not inputs.SHARED.is_dir(), reason="no shared folder")
STORAGES = {
    "plain": "ALTER g SET STORAGE PLAIN",
    "pglz": "ALTER g SET STORAGE MAIN, ALTER g SET COMPRESSION pglz",
    "lz4": "ALTER g SET STORAGE MAIN, ALTER g SET COMPRESSION lz4",
    "external": "ALTER g SET STORAGE EXTERNAL",
    "external pglz": "ALTER g SET STORAGE EXTENDED, ALTER g SET COMPRESSION pglz",
}
METHODS = "SELECT enumvals FROM pg_settings WHERE name = 'default_toast_compression'"


def every_call(names=CALLS, prefix="try"):
    return ", ".join(f"{prefix}_{name}(a, b)" for name in names)


def load(pair, table, geometries):
    pair.prepare(
        f"""CREATE TEMP TABLE {table} AS
            SELECT id::int, g::geometry FROM unnest(%s) WITH ORDINALITY AS given (g, id)""",
        [geometries],
    )


@pytest.mark.parametrize("placing", inputs.PLACINGS)
def test_generated_pairs_one_at_a_time(pair, placing):
    load(pair, "shapes", inputs.generated(placing, 500))
    pairs = "SELECT x.id, x.g AS a, y.g AS b FROM shapes x JOIN shapes y ON y.id = x.id + 1"
    query = (
        f"SELECT ST_AsText(a, 17), ST_AsText(b, 17), {every_call()} FROM ({pairs}) p ORDER BY id"
    )
    pair.same(query, by=0.6)


@pytest.mark.parametrize("placing", inputs.PLACINGS)
def test_generated_pairs_with_one_argument_recurring(pair, placing):
    """PostGIS then prepares it. Some have extra vertices, since it prepares only large ones."""
    load(pair, "shapes", inputs.generated(placing, 60))
    pair.prepare("UPDATE shapes SET g = ST_Segmentize(g, 0.25) WHERE id % 5 = 0")
    runs = """SELECT x.id, array_agg(x.g ORDER BY y.id) AS x, array_agg(y.g ORDER BY y.id) AS y
        FROM shapes x, generate_series(0, 5) step, shapes y WHERE y.id = x.id + step
        GROUP BY x.id"""
    query = f"""SELECT a::text, b::text, {every_call(prefix="try_in_turn")} FROM ({runs}) runs,
        LATERAL (VALUES (1, x, y), (2, y, x)) AS ways (way, a, b) ORDER BY id, way"""
    pair.same(query, by=0.5)


@pytest.mark.parametrize("placing", inputs.PLACINGS)
def test_many_shapes_against_each_prepared_polygon(pair, placing):
    """Some are invalid. The first is a rectangle, which GEOS needs no graph for."""
    load(pair, "shapes", inputs.generated(placing, 80))
    load(pair, "areas", inputs.generated(placing, 24, detail=8))
    pair.prepare("""DELETE FROM areas WHERE ST_Dimension(g) < 2 OR NOT ST_IsValid(g, 0);
        CREATE TEMP TABLE scattered AS SELECT row_number() OVER () AS id,
            ST_Translate(g, i * 15, j * 15) AS g
        FROM shapes, generate_series(0, 2) i, generate_series(0, 2) j WHERE id <= 80""")
    query = """SELECT x.id, y.id, y.one_way, y.other_way FROM areas x, LATERAL (
        SELECT id, ST_Intersects(x.g, g) AS one_way, ST_Intersects(g, x.g) AS other_way
        FROM (SELECT 0 AS id, ST_Envelope(x.g) AS g UNION ALL SELECT * FROM scattered) all_shapes
        OFFSET 0) y ORDER BY 1, 2"""
    pair.same(query, by=0.9)


@pytest.mark.parametrize("placing", inputs.PLACINGS)
def test_distances_between_detailed_shapes(pair, placing):
    """Those between a few vertices are left to PostGIS. Some shapes are moved far away."""
    load(pair, "shapes", inputs.generated(placing, 150, detail=8))
    pair.prepare("UPDATE shapes SET g = ST_Translate(g, 120, 30) WHERE id % 4 = 0")
    pairs = """SELECT x.id AS i, y.id AS j, x.g AS a, y.g AS b
        FROM shapes x, generate_series(1, 8) step, shapes y WHERE y.id = x.id + step"""
    columns = ", ".join(CALLS[name] for name in ("Distance", "DWithin", "DWithinZero"))
    query = f"SELECT i, j, {columns}, ST_DWithin(a, b, 15) FROM ({pairs}) p ORDER BY i, j"
    pair.same(query, by=0.5)


@needs_shared
def test_shared_cases(pair):
    firsts, seconds = zip(*inputs.shared_cases())
    pair.prepare(
        """CREATE FUNCTION pg_temp.parsed(text) RETURNS geometry LANGUAGE plpgsql AS $$ BEGIN
            RETURN replace($1, 'LINEARRING', 'LINESTRING')::geometry;
            EXCEPTION WHEN OTHERS THEN RETURN NULL; END $$;
        CREATE TEMP TABLE cases AS SELECT id, pg_temp.parsed(a) AS a, pg_temp.parsed(b) AS b
            FROM unnest(%s, %s) WITH ORDINALITY AS given (a, b, id)""",
        [list(firsts), list(seconds)],
    )
    query = f"SELECT ST_AsText(a, 17), ST_AsText(b, 17), {every_call()} FROM cases ORDER BY id"
    outcome = pair.same(query, by=0.5)
    assert sum(row[1] is not None for row in outcome.rows) > 0.95 * len(firsts)


def compare_layer(pair, table, step):
    """Joins every `step`th polygon with its neighbours, as they are and moved, and with points."""
    sample = f"(SELECT id, g FROM {table} WHERE id % {step} = 0 AND ST_IsValid(g, 0)) x"
    others = f"{table} y ON x.g && y.g AND ST_IsValid(y.g, 0)"
    pair.prepare(f"""CREATE TEMP TABLE couples AS
        SELECT x.id AS i, y.id AS j, x.g AS a, y.g AS b FROM {sample} JOIN {others}""")
    names = ["Intersects", "Touches", "Covers", "Relate", "Distance", "DWithinZero", *OVERLAYS]
    columns = ", ".join(f"md5({CALLS[name]})" for name in names)
    pair.same(f"SELECT i, j, {columns} FROM couples ORDER BY i, j", by=0.8)
    pair.prepare("UPDATE couples SET b = ST_Translate(b, (ST_XMax(b) - ST_XMin(b)) / 3, 0.001)")
    pair.same(f"SELECT i, j, {columns} FROM couples ORDER BY i, j", by=0.9)
    pair.same(f"SELECT id, ST_IsValid(g) FROM {table} ORDER BY id", by=0.95)


@pytest.mark.parametrize("way", ["session", "shared"])
def test_embedded_regions(connect, way):
    compare_layer(Pair(connect(), connect(way)), "regions", 5)


@needs_shared
def test_shared_watersheds(pair):
    load(pair, "watersheds", inputs.hex_lines(inputs.SHARED / "data/watersheds.hex.xz"))
    compare_layer(pair, "watersheds", 100)


@pytest.mark.parametrize("source", ["embedded", pytest.param("shared", marks=needs_shared)])
def test_small_shapes_against_a_big_one(pair, source):
    if source == "embedded":
        load(pair, "big", inputs.embedded("countries")[1:2])
    else:
        load(pair, "big", inputs.hex_lines(inputs.SHARED / "data/texas.hex.xz"))
    pair.prepare("""CREATE TEMP TABLE spots AS SELECT path[1] AS id, geom AS g
        FROM big, ST_DumpPoints(ST_GeneratePoints(ST_Envelope(g), 8000, 1))""")
    pair.same("SELECT s.id, ST_Within(s.g, big.g) FROM big, spots s ORDER BY 1", by="engine")
    small = """SELECT s.id, big.g AS a,
            CASE s.id % 3 WHEN 0 THEN s.g WHEN 1 THEN ST_Buffer(s.g, 0.7, 2)
                ELSE ST_MakeLine(s.g, ST_Translate(s.g, 1, 2)) END AS b
        FROM big, spots s WHERE s.id <= 45"""
    names = ["Intersects", "Contains", "Distance", "DWithin", "Intersection"]
    columns = ", ".join(f"md5({CALLS[name]})" for name in names)
    columns += ", stored(ST_Difference(b, a))::text"
    pair.same(f"SELECT id, {columns} FROM ({small} OFFSET 0) p ORDER BY id", by=0.95)


@pytest.mark.parametrize(
    ("point", "by"),
    [
        ("ST_StartPoint(edge)", 0.95),
        ("ST_LineInterpolatePoint(edge, 0.5)", {"engine", "rounding"}),
        ("ST_Translate(ST_StartPoint(edge), 1e-14, 0)", {"engine", "rounding"}),
        ("ST_Translate(ST_LineInterpolatePoint(edge, 0.3), 0, 1e-9)", 0.99),
    ],
    ids=["vertices", "edges", "beside vertices", "beside edges"],
)
def test_points_on_the_outline(pair, point, by):
    pair.prepare(f"""CREATE TEMP TABLE marks AS
        SELECT row_number() OVER () AS n, r.g AS a, {point} AS b
        FROM regions r, LATERAL (SELECT geom AS edge FROM ST_DumpSegments(r.g)) edges
        WHERE r.id % 4 = 0 AND ST_NPoints(r.g) BETWEEN 260 AND 500""")
    names = ["Intersects", "Contains", "Covers", "DWithin", "DWithinZero", "Distance"]
    columns = ", ".join(CALLS[name] for name in names) + ", ST_CoveredBy(b, a), ST_Within(b, a)"
    pair.same(f"SELECT n, {columns} FROM marks ORDER BY n", by=by)


def test_points_on_the_edges_of_a_polygon_with_a_grid(pair):
    """So many points that the polygon gets its grid, on a lattice that hits edges and vertices."""
    query = """SELECT x, y, ST_Contains(a, b), ST_Intersects(b, a), ST_DWithin(a, b, 0.25)
        FROM (SELECT 'POLYGON((0 0, 20 0, 20 10, 15 10, 10 20, 5 10, 0 15, 0 0),
                (5 2, 10 7, 15 2, 5 2))'::geometry) polygon (a),
            generate_series(-1, 81) x, generate_series(-1, 81) y,
            LATERAL (SELECT ST_Point(x / 4.0, y / 4.0)) point (b) ORDER BY x, y"""
    pair.same(query, by=0.6)


@pytest.mark.parametrize("storage", STORAGES)
def test_storage(pair, storage):
    if storage == "lz4" and "lz4" not in pair.stock.value(METHODS):
        pytest.skip("this server was built without lz4")
    # Rounded coordinates compress well.
    pair.prepare(f"""CREATE TEMP TABLE kept (id int, g geometry) WITH (toast_tuple_target = 128);
        ALTER TABLE kept {STORAGES[storage]};
        INSERT INTO kept SELECT id, ST_SnapToGrid(g, 1.0 / 4096) FROM regions
            WHERE ST_NPoints(g) BETWEEN 150 AND 490;
        INSERT INTO kept SELECT -i, ST_Segmentize(ST_MakeEnvelope(-50 - i, -20, -42 - i, -4), 0.125)
            FROM generate_series(1, 3) i""")
    compressions = {row[0] for row in pair.turbo.run("SELECT pg_column_compression(g) FROM kept")}
    assert compressions - {None} == {storage.split()[-1]} & {"pglz", "lz4"}
    toasted = "SELECT pg_relation_size(reltoastrelid) FROM pg_class WHERE oid = 'kept'::regclass"
    assert pair.turbo.value(toasted) or not storage.startswith("external")

    points = "SELECT p.id, k.id FROM places p JOIN kept k ON ST_Contains(k.g, p.g) ORDER BY 1, 2"
    pair.same(points, by="engine")
    names = ["Intersects", "Touches", "IsValid", "Distance", "Intersection"]
    columns = ", ".join(f"md5({CALLS[name]})" for name in names)
    couples = """SELECT x.id AS i, y.id AS j, x.g AS a, y.g AS b FROM kept x JOIN kept y
        ON x.g && y.g AND x.id < y.id AND x.id % 3 = 0"""
    pair.same(f"SELECT i, j, {columns} FROM ({couples}) c ORDER BY i, j", by=0.7)


@pytest.mark.parametrize("force", ["ST_Force3DZ(g, 7)", "ST_Force3DM(g, 8)", "ST_Force4D(g, 7, 8)"])
def test_z_and_m(pair, force):
    load(pair, "shapes", inputs.generated("free", 60))
    pairs = f"""(SELECT id, {force} AS a FROM shapes) x
        JOIN (SELECT id - 1 AS id, CASE WHEN id % 2 = 0 THEN {force} ELSE g END AS b FROM shapes) y
        USING (id)"""
    flat = [name for name in CALLS if name not in OVERLAYS]
    pair.same(f"SELECT id, {every_call(flat)} FROM {pairs} ORDER BY id", by=0.6)
    pair.same(f"SELECT id, {every_call(OVERLAYS)} FROM {pairs} ORDER BY id", by="z_or_m")


def test_values_with_room_for_more_flags(pair):
    """PostGIS stores the result of ST_ExteriorRing so, in some releases. These are made by hand."""
    load(pair, "shapes", inputs.generated("free", 80, detail=3))
    pair.prepare(r"""UPDATE shapes SET g = from_stored(overlay(
            set_byte(stored(g), 3, get_byte(stored(g), 3) | 16)
            PLACING '\x0000000000000000' FROM 5 FOR 0))
        WHERE get_byte(stored(g), 3) & 4 > 0 AND id % 3 > 0""")
    pairs = "SELECT x.id, x.g AS a, y.g AS b FROM shapes x JOIN shapes y ON y.id - x.id IN (0, 1)"
    pair.same(f"SELECT id, {every_call()} FROM ({pairs}) p", by=0.6)


def test_results_keep_the_srid(pair):
    load(pair, "shapes", inputs.generated("free", 40))
    pairs = """SELECT x.id, ST_SetSRID(x.g, srid) AS a, ST_SetSRID(y.g, srid) AS b
        FROM shapes x JOIN shapes y ON y.id = x.id + 1, unnest(ARRAY[4326, 998999]) srid"""
    query = f"SELECT {every_call([*OVERLAYS, *RELATIONS[:1]])} FROM ({pairs}) p ORDER BY id, 1"
    pair.same(query, by=0.6)


@pytest.mark.parametrize(
    ("a", "b", "kind"),
    [
        ("POLYGON((0 0, 4 0, 4 4, 0 0))", "POLYGON((9 9, 9 8, 8 9, 9 9))", "POLYGON EMPTY"),
        ("POLYGON((0 0, 4 0, 4 4, 0 0))", "LINESTRING(0 3, 1 4)", "LINESTRING EMPTY"),
        ("POLYGON((0 0, 4 0, 4 4, 0 0))", "POINT(9 9)", "POINT EMPTY"),
        ("POLYGON((0 0, 4 0, 4 4, 0 0))", "LINESTRING(3 -1, 3 9)", "LINESTRING(3 0,3 3)"),
        ("LINESTRING(1 1, 3 3)", "LINESTRING(1 3, 3 1)", "POINT(2 2)"),
        ("POLYGON((0 0, 4 0, 4 4, 0 0))", "MULTIPOINT(3 1, 3 2, 1 3)", "MULTIPOINT"),
        ("POLYGON((0 0, 4 0, 4 4, 0 0))", "LINESTRING(2 1, 6 1, 4 4)", "GEOMETRYCOLLECTION"),
    ],
)
def test_every_kind_of_result(pair, a, b, kind):
    query = "SELECT ST_AsText(g), stored(g)::text FROM ST_Intersection(%s::geometry, %s) g"
    assert pair.same(query, [a, b], by="engine").rows[0][0].startswith(kind)
