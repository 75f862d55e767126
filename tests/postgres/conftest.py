"""Two servers with the same tables. One is stock until a session loads the module. The other has
the module in shared_preload_libraries, and the library in LD_PRELOAD."""

import re
import shutil
import subprocess
import tempfile
from contextlib import ExitStack
from pathlib import Path

import calls
import inputs
import pytest
from cluster import start_cluster
from sessions import Pair, Session

TABLES = """
    CREATE TABLE regions AS
        SELECT id::int, g::geometry FROM unnest(%(regions)s) WITH ORDINALITY AS given (g, id);
    CREATE TABLE countries AS
        SELECT id::int, g::geometry FROM unnest(%(countries)s) WITH ORDINALITY AS given (g, id);
    CREATE TABLE places AS SELECT row_number() OVER ()::int AS id, geom AS g
        FROM regions, ST_DumpPoints(ST_GeneratePoints(ST_Envelope(g), 12, id));
    CREATE INDEX ON regions USING gist (g);
    CREATE INDEX ON places USING gist (g);
    ANALYZE"""


def pytest_addoption(parser):
    parser.addoption("--staged", type=Path, help="the folder that setup.sh's stage made")


class Servers:
    def __init__(self, staged, folder, cleanup):
        self.folder = folder
        self.cleanup = cleanup
        # The server's user may be unable to read the checkout.
        self.files = Path(shutil.copytree(staged, folder / "files"))
        for path in (self.files, *self.files.rglob("*")):
            path.chmod(0o755)
        self.installed = self.files / "installed"
        [self.module] = self.installed.rglob("geos_turbo.so")
        self.programs = Path((self.files / "bindir").read_text().strip())
        self.started = set()

    def extension_settings(self):
        """Points the server at the staged extension. If it has no setting for that, the extension
        must be in the server's own folder."""
        version = subprocess.check_output([self.programs / "postgres", "--version"], text=True)
        if int(re.search(r"\d+", version)[0]) >= 18:
            [control] = self.installed.rglob("geos_turbo.control")
            return [f"extension_control_path={control.parents[1]}:$system"]
        return [f"extension_destdir={self.installed}"] if "Debian" in version else []

    def settings(self):
        return [
            f"dynamic_library_path={self.module.parent}:$libdir",
            *self.extension_settings(),
            "dynamic_shared_memory_type=mmap",
            "max_parallel_workers_per_gather=0",
        ]

    def log(self):
        """Returns the lines that the stock server has logged so far."""
        return self.data(preloaded=False).with_suffix(".log").read_text().splitlines()

    def data(self, preloaded):
        data = self.folder / ("preloaded" if preloaded else "plain")
        if data not in self.started:
            self.started.add(data)
            # A fixed threshold has the allocator give large blocks back, so that use can be read.
            environment = {"MALLOC_MMAP_THRESHOLD_": "1048576"}
            environment["GEOS_TURBO_MISMATCHES"] = str(self.folder / "mismatches")
            if preloaded:
                environment["LD_PRELOAD"] = str(self.files / "libgeos_turbo.so.0")
            extra = ["shared_preload_libraries=geos_turbo"] if preloaded else []
            start_cluster(data, self.cleanup, environment, self.settings() + extra, self.programs)
            session = Session(data)
            session.run("CREATE EXTENSION postgis; CREATE EXTENSION geos_turbo")
            session.run(calls.functions())
            layers = {"regions": "provinces", "countries": "countries"}
            session.run(TABLES, {table: inputs.embedded(name) for table, name in layers.items()})
            session.connection.close()
        return data


@pytest.fixture(scope="session")
def servers(request):
    with tempfile.TemporaryDirectory(prefix="geos-turbo-") as folder, ExitStack() as cleanup:
        yield Servers(request.config.getoption("staged"), Path(folder), cleanup)


@pytest.fixture
def connect(servers):
    """Opens sessions, which end with the test."""
    with ExitStack() as cleanup:

        def open_session(way=None, database="postgres"):
            options = "-c session_preload_libraries=geos_turbo" if way == "session" else ""
            session = Session(servers.data(way == "shared"), options, database)
            cleanup.callback(session.connection.close)
            if way == "load":
                session.run("LOAD 'geos_turbo'")
            return session

        yield open_session


@pytest.fixture
def pair(connect):
    return Pair(connect(), connect("session"))


@pytest.fixture
def turbo(connect):
    return connect("session")


@pytest.fixture
def impostor(servers, turbo):
    """Makes pg_temp.impostor() a function of impostor.c, in the session `turbo`."""

    def define(
        symbol, arguments="geometry, geometry", postgis="3.3.2", geos="3.11.1", result="boolean"
    ):
        turbo.run("SET impostor.postgis = %s; SET impostor.geos = %s", [postgis, geos])
        turbo.run(
            f"""CREATE OR REPLACE FUNCTION pg_temp.impostor({arguments}) RETURNS {result}
                LANGUAGE C STRICT AS %s, %s""",
            [str(servers.files / "postgis-3-impostor.so"), symbol],
        )

    return define
