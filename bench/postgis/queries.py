"""The tables of the PostGIS benchmark, and its queries by name."""

# The tables `regions`, of neighbouring polygons, and `country`, of one big one, are given.
# Lengths are shares of their widths, so that any data gives work of the same kind.
TABLES = """
DELETE FROM regions WHERE NOT ST_IsValid(geom, 0) OR ST_IsEmpty(geom);
CREATE TABLE sites AS
  SELECT row_number() OVER (ORDER BY md5(spot.geom::text))::int AS id, spot.geom,
    (ST_XMax(regions.geom) - ST_XMin(regions.geom)) / 50 AS reach
  FROM regions, ST_DumpPoints(ST_GeneratePoints(ST_Envelope(geom),
    50000 / (SELECT count(*)::int FROM regions) + 1, id)) AS spot ORDER BY 1;
CREATE TABLE plots AS SELECT id, ST_Buffer(geom, reach / 2, 2) AS geom FROM sites;
CREATE TABLE spots AS
  SELECT spot.path[1] AS id, spot.geom, sqrt(ST_Area(country.geom)) / 100 AS reach
  FROM country, ST_DumpPoints(ST_GeneratePoints(ST_Buffer(ST_Simplify(geom,
    sqrt(ST_Area(geom)) / 20), sqrt(ST_Area(geom)) / 10), 50000, 1)) AS spot;
CREATE TABLE few_spots AS SELECT * FROM spots WHERE id <= 2000;
CREATE TABLE fields AS SELECT id, ST_Buffer(geom, reach, 2) AS geom FROM spots WHERE id <= 20000;
CREATE TABLE shifted AS SELECT id, ST_Translate(geom, (ST_XMax(geom) - ST_XMin(geom)) / 3,
  (ST_YMax(geom) - ST_YMin(geom)) / 4) AS geom FROM regions;
CREATE TABLE turned AS SELECT row_number() OVER () AS id, ST_Rotate(geom, turn) AS geom
  FROM regions, generate_series(1, 20) AS turn;
CREATE TABLE border AS SELECT ST_ExteriorRing(part.geom) AS geom FROM country, ST_Dump(geom) AS part
  ORDER BY ST_NPoints(part.geom) DESC LIMIT 1;
CREATE TABLE collection AS SELECT ST_ForceCollection(geom) AS geom FROM country;
CREATE INDEX ON regions USING gist (geom);
CREATE INDEX ON sites USING gist (geom);
CREATE INDEX ON plots USING gist (geom);
CREATE INDEX ON shifted USING gist (geom);
VACUUM ANALYZE;
"""

QUERIES = {
    "points in regions": """SELECT r.id, count(*) FROM regions r
        JOIN sites s ON ST_Contains(r.geom, s.geom) GROUP BY r.id""",
    "the region of each point": """SELECT s.id, (SELECT max(r.id) FROM regions r
        WHERE ST_Intersects(r.geom, s.geom)) FROM sites s WHERE s.id <= 20000""",
    "points in a country": "SELECT s.id FROM country c JOIN spots s ON ST_Within(s.geom, c.geom)",
    "plots in regions": """SELECT r.id, count(*) FROM regions r
        JOIN plots p ON ST_Intersects(r.geom, p.geom) GROUP BY r.id""",
    "fields in a country": """SELECT f.id FROM country c
        JOIN fields f ON ST_Intersects(c.geom, f.geom)""",
    "neighbouring regions": """SELECT a.id, b.id AS other FROM regions a
        JOIN regions b ON ST_Touches(a.geom, b.geom)""",
    "points near regions": """SELECT r.id, count(*) FROM regions r JOIN sites s
        ON ST_DWithin(r.geom, s.geom, (SELECT min(reach) * 20 FROM sites)) GROUP BY r.id""",
    "points near a country": """SELECT s.id FROM country c
        JOIN few_spots s ON ST_DWithin(c.geom, s.geom, s.reach)""",
    "distances to a country": """SELECT s.id, ST_Distance(c.geom, s.geom)
        FROM country c, few_spots s""",
    "closest points on a border": """SELECT s.id, ST_ClosestPoint(b.geom, s.geom)
        FROM border b, few_spots s""",
    "positions along a border": """SELECT s.id, ST_LineLocatePoint(b.geom, s.geom)
        FROM border b, few_spots s""",
    "validity": "SELECT id, ST_IsValid(geom) FROM turned",
    "fields clipped to a country": """SELECT f.id, ST_Intersection(f.geom, c.geom)
        FROM country c, fields f WHERE f.id <= 500""",
    "fields clipped to a collection": """SELECT f.id, ST_Intersection(f.geom, c.geom)
        FROM collection c, fields f WHERE f.id <= 100""",
    "a country erased from fields": """SELECT f.id, ST_Difference(f.geom, c.geom)
        FROM country c, fields f WHERE f.id <= 500""",
    "two layers intersected": """SELECT a.id, b.id AS other, ST_Intersection(a.geom, b.geom)
        FROM regions a JOIN shifted b ON ST_Intersects(a.geom, b.geom)""",
    "regions dissolved": "SELECT id / 30, ST_Union(geom ORDER BY id) FROM regions GROUP BY 1",
    "a country subdivided": "SELECT ST_Subdivide(geom, 200) FROM country",
    "regions buffered": """SELECT id, ST_Buffer(geom, (ST_XMax(geom) - ST_XMin(geom)) / 20)
        FROM regions""",
    "regions simplified": """SELECT id,
        ST_SimplifyPreserveTopology(geom, (ST_XMax(geom) - ST_XMin(geom)) / 50) FROM turned""",
    "regions repaired": """SELECT id,
        ST_MakeValid(ST_SnapToGrid(geom, (ST_XMax(geom) - ST_XMin(geom)) / 50)) FROM regions""",
}
