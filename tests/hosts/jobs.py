"""The jobs of each host, for the tests and for the benchmark."""

import shutil
from pathlib import Path

from postgres import Postgres
from workspace import SCRIPTS, Command, Job, Workspace

DEBIAN_PYTHON = "/usr/bin/python3"
TOUCHES_JOIN = """SELECT count(*), sum(a.id::bigint * b.id) FROM valid_regions a, valid_regions b
    WHERE a.id < b.id AND ST_Touches(a.geom, b.geom)"""


def postgis(server: Postgres) -> list[Job]:
    validity = "SELECT count(*), sum(id) FROM regions WHERE ST_IsValid(geom)"
    lz4_join = TOUCHES_JOIN.replace("valid_regions", "lz4_regions")
    neighbours = TOUCHES_JOIN.replace("ST_Touches", "ST_Intersects")
    clip = """SELECT md5(string_agg(ST_AsBinary(ST_Intersection(coast.geom, parcels.geom)), ''
        ORDER BY id)) FROM coast, parcels"""
    return [
        server.job("ST_IsValid", "GEOSisValid", validity),
        server.job("ST_Touches self-join", "GEOSTouches", TOUCHES_JOIN),
        server.job("ST_Touches self-join, lz4", "GEOSTouches", lz4_join),
        server.job("ST_Intersects self-join", "GEOSPreparedIntersects", neighbours),
        server.job("ST_Intersection", "GEOSIntersection", clip),
    ]


def shapely(work: Workspace) -> list[Job]:
    script: Command = [work.python, SCRIPTS / "shapely_jobs.py"]
    return [
        work.job("contains_xy", "GEOSPreparedContainsXY", [*script, "contains_xy"]),
        work.job("is_valid", "GEOSisValid", [*script, "is_valid"]),
        work.job("GeoPandas touches sjoin", "GEOSPreparedTouches", [*script, "sjoin"]),
    ]


def through_standin(work: Workspace, name: str, function: str, script: str, *arguments: str) -> Job:
    folder = work.folder / "standin"
    work.run([work.launcher, "standin", folder])
    command: Command = [DEBIAN_PYTHON, SCRIPTS / script, *arguments]
    return Job(
        name,
        function,
        lambda turbo: work.run(command, environment={"LD_LIBRARY_PATH": folder} if turbo else {}),
    )


def ctypes(work: Workspace) -> list[Job]:
    """The hosts that need the stand-in."""
    return [
        through_standin(work, f"{name} touches", "GEOSPreparedTouches", "ctypes_jobs.py", host)
        for name, host in (("Shapely 1.8", "shapely"), ("GeoDjango", "django"))
    ]


def database(work: Workspace) -> Path:
    """Returns a SpatiaLite file with the tables regions, valid_regions, coast and parcels."""
    path = work.folder / "data.sqlite"
    if path.exists():
        return path
    mode = ["-dsco", "SPATIALITE=YES", "-dsco", "INIT_WITH_EPSG=NO"]
    for name in ("regions", "coast"):
        lines = (work.folder / f"{name}.hex").read_text().split()
        rows = "".join(f"{number},{line}\n" for number, line in enumerate(lines))
        (work.folder / f"{name}.csv").write_text("id,wkb\n" + rows)
        columns = ["GEOM_POSSIBLE_NAMES=wkb", "KEEP_GEOM_COLUMNS=NO", "AUTODETECT_TYPE=YES"]
        options = [word for option in columns for word in ("-oo", option)]
        work.run(["ogr2ogr", *mode, *options, "-lco", "GEOMETRY_NAME=geom", path, f"{name}.csv"])
        mode = ["-update"]
    derived = {
        "valid_regions": ["SELECT * FROM regions WHERE ST_IsValid(geom)", "-nlt", "MULTIPOLYGON"],
        "parcels": [
            "SELECT ST_SquareGrid(geom, sqrt(ST_Area(geom)) / 12) AS geom FROM coast",
            "-explodecollections",
        ],
    }
    for name, query in derived.items():
        work.run(["ogr2ogr", "-nln", name, f"{name}.gpkg", path, "-sql", *query])
        work.run(["ogr2ogr", "-update", path, f"{name}.gpkg"])
    return path


def gdal(work: Workspace) -> list[Job]:
    data = database(work)
    to_csv = ["-f", "CSV", "-lco", "GEOMETRY=AS_WKT", "--config", "OGR_WKT_PRECISION", "17"]
    clip: Command = ["-clipsrc", data, "-clipsrclayer", "coast"]
    command: Command = ["ogr2ogr", *to_csv, *clip, "/vsistdout/", data, "parcels"]
    return [work.job("ogr2ogr -clipsrc", "GEOSIntersection", command)]


def spatialite(work: Workspace) -> list[Job]:
    join = """SELECT a.id, b.id FROM valid_regions a, valid_regions b
        WHERE b.rowid IN (SELECT rowid FROM SpatialIndex
                          WHERE f_table_name = 'valid_regions' AND search_frame = a.geom)
        AND a.id < b.id AND ST_Touches(a.geom, b.geom) ORDER BY 1, 2"""
    command: Command = ["spatialite", "-silent", database(work), join]
    return [work.job("ST_Touches self-join", "GEOSPreparedTouches", command)]


def sf(work: Workspace) -> list[Job]:
    script: Command = ["Rscript", SCRIPTS / "sf_jobs.R", database(work)]
    return [
        work.job("st_touches", "GEOSPreparedTouches", [*script, "touches"]),
        work.job("st_is_valid", "GEOSisValid", [*script, "validity"]),
    ]


def qgis(work: Workspace) -> list[Job]:
    python = Path(shutil.which("qgis") or DEBIAN_PYTHON).with_name("python3")  # QGIS's own
    script: Command = [python, SCRIPTS / "qgis_jobs.py", database(work)]
    return [
        work.job("select by location", "GEOSPreparedTouches", [*script, "select"]),
        work.job("check validity", "GEOSisValidDetail", [*script, "validity"]),
    ]


SERVERLESS = {host.__name__: host for host in (shapely, ctypes, gdal, spatialite, sf, qgis)}
