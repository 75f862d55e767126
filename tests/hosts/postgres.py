"""Two private PostgreSQL servers with PostGIS and the same tables: one stock, one accelerated."""

import os
import pwd
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from workspace import LIBRARY, Command, Job, Outcome, Workspace, expect

BIN = Path("/usr/lib/postgresql/15/bin")
SETTINGS = ["listen_addresses=", "fsync=off", "jit=off", "autovacuum=off"]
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
        # PostgreSQL refuses to run as root, and another user may be unable to read the checkout.
        shutil.copy(work.build / LIBRARY, folder)
        (folder / LIBRARY).chmod(0o755)
        self.as_owner: dict[str, Any] = {"cwd": folder}
        if os.geteuid() == 0:
            owner = pwd.getpwnam("postgres")
            os.chown(folder, owner.pw_uid, owner.pw_gid)
            self.as_owner |= {"user": owner.pw_uid, "group": owner.pw_gid, "extra_groups": []}
        for turbo in (False, True):
            self.start(turbo, cleanup)
            self.query(turbo, TABLES)

    def start(self, turbo: bool, cleanup: ExitStack) -> None:
        data = self.data(turbo)
        initdb: Command = [
            BIN / "initdb",
            "--no-sync",
            "--no-locale",
            "-A",
            "trust",
            "-U",
            "test",
            data,
        ]
        subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, env={}, **self.as_owner)
        preload = {
            "LD_LIBRARY_PATH": str(self.folder),
            "LD_PRELOAD": LIBRARY,
            "GEOS_TURBO_STATS": str(self.report),
        }
        log = data.with_suffix(".log")
        server = subprocess.Popen(
            [BIN / "postgres", "-D", data, "-k", data, *(f"--{line}" for line in SETTINGS)],
            env=preload if turbo else {},
            stderr=cleanup.enter_context(log.open("w")),
            **self.as_owner,
        )
        cleanup.callback(server.wait)
        cleanup.callback(server.send_signal, signal.SIGQUIT)
        while "ready to accept connections" not in log.read_text():
            expect(server.poll() is None, log.read_text())
            time.sleep(0.05)

    def data(self, turbo: bool) -> Path:
        return self.folder / ("turbo" if turbo else "stock")

    def query(self, turbo: bool, statements: Sequence[str]) -> Outcome:
        """Runs the statements in one session, and times the last."""
        self.report.unlink(missing_ok=True)
        prelude = ["SELECT pg_backend_pid()", r"\timing on"]
        script = [f"--command={statement}" for statement in (*prelude, *statements)]
        address = ["-h", str(self.data(turbo)), "-p", "5432", "-U", "test", "-d", "postgres"]
        outcome = self.work.run([BIN / "psql", "-XAqt", "-v", "ON_ERROR_STOP=1", *address, *script])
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
