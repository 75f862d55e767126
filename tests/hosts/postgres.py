"""Two private PostgreSQL servers with PostGIS and the same tables: one stock, one accelerated."""

import shutil
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from cluster import DEBIAN_12_PROGRAMS, PORT, USER, start_cluster
from workspace import LIBRARY, Job, Outcome, Workspace

SERIAL = "SET max_parallel_workers_per_gather = 0"
# Loads PostGIS and fills the session's caches, with no call of GEOS.
WARM_UP = "DO $$ BEGIN PERFORM sum(ST_NPoints(geom)) FROM regions; END $$"
TABLES = [
    "CREATE EXTENSION postgis",
    "CREATE TABLE regions (id serial, geom geometry)",
    "CREATE TABLE coast (geom geometry)",
    r"\copy regions (geom) FROM 'regions.hex'",
    r"\copy coast FROM 'coast.hex'",
    "CREATE TABLE valid_regions AS SELECT * FROM regions WHERE ST_IsValid(geom, 0)",
    "CREATE INDEX ON valid_regions USING gist (geom)",
    "CREATE TABLE lz4_regions (id integer, geom geometry COMPRESSION lz4)",
    "INSERT INTO lz4_regions SELECT id, geom::bytea FROM valid_regions",
    "CREATE INDEX ON lz4_regions USING gist (geom)",
    """CREATE TABLE parcels AS SELECT row_number() OVER () AS id, cell.geom
        FROM coast, ST_SquareGrid(sqrt(ST_Area(coast.geom)) / 12, coast.geom) AS cell
        WHERE ST_Intersects(coast.geom, cell.geom)""",
    "VACUUM ANALYZE",
]


class Postgres:
    """The servers listen on Unix sockets in `folder`, which only their user can enter."""

    def __init__(self, work: Workspace, folder: Path, cleanup: ExitStack) -> None:
        self.work = work
        self.folder = folder
        self.report = folder / "statistics"
        # The server's user may be unable to read the checkout.
        shutil.copy(work.build / LIBRARY, folder)
        (folder / LIBRARY).chmod(0o755)
        preload = {
            "LD_LIBRARY_PATH": str(folder),
            "LD_PRELOAD": LIBRARY,
            "GEOS_TURBO_STATS": str(self.report),
        }
        for turbo in (False, True):
            start_cluster(self.data(turbo), cleanup, preload if turbo else {})
            self.query(turbo, TABLES)

    def data(self, turbo: bool) -> Path:
        return self.folder / ("turbo" if turbo else "stock")

    def query(self, turbo: bool, statements: Sequence[str]) -> Outcome:
        """Runs the statements in one session, and times the last."""
        self.report.unlink(missing_ok=True)
        prelude = ["SELECT pg_backend_pid()", r"\timing on"]
        script = [f"--command={statement}" for statement in (*prelude, *statements)]
        address = ["-h", str(self.data(turbo)), "-p", str(PORT), "-U", USER, "-d", "postgres"]
        psql = DEBIAN_12_PROGRAMS / "psql"
        outcome = self.work.run([psql, "-XAqt", "-v", "ON_ERROR_STOP=1", *address, *script])
        backend, outcome.answer = outcome.answer.split("\n", 1)
        while Path("/proc", backend).exists():  # it reports as it exits, after its workers
            time.sleep(0.01)
        outcome.report = self.report.read_text() if self.report.exists() else ""
        return outcome

    def job(self, name: str, function: str, query: str, settings: Sequence[str] = (SERIAL,)) -> Job:
        return Job(name, function, lambda turbo: self.query(turbo, [WARM_UP, *settings, query]))


@contextmanager
def postgres(work: Workspace) -> Iterator[Postgres]:
    with tempfile.TemporaryDirectory(prefix="geos-turbo-") as folder, ExitStack() as cleanup:
        yield Postgres(work, Path(folder), cleanup)
