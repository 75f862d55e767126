"""Times PostGIS queries with and without the module. Checks that the answers agree, and prints a
Markdown table."""

import argparse
import lzma
import shutil
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from cluster import DEBIAN_12_PROGRAMS, PORT, USER, start_cluster
from queries import QUERIES, TABLES
from workspace import ROOT, TIME_LINE

DATA = ROOT / "bench/data"
SETTINGS = ["max_parallel_workers_per_gather=0", "work_mem=64MB", "temp_buffers=128MB"]
DIGEST = "SELECT count(*), md5(string_agg(md5(answer::text), '' ORDER BY md5(answer::text)))"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/postgis/run", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help="run the queries named with it")
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the best of (3)")
    for name, default, meaning in (
        ("regions", "provinces", "neighbouring polygons"),
        ("country", "countries", "a big polygon on the first line"),
    ):
        parser.add_argument(
            f"--{name}",
            type=Path,
            default=DATA / f"{default}.hex.xz",
            metavar="FILE",
            help=f"{meaning}, as lines of hex WKB, plain or .xz (the embedded {default})",
        )
    parser.add_argument("--build", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_intermixed_args()
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    for word in arguments.words:
        if not any(word in name for name in QUERIES):
            parser.error(f"no query is named with {word!r}; they are: {', '.join(QUERIES)}")
    for path in (arguments.regions, arguments.country):
        if not path.is_file():
            parser.error(f"no file {path}")
    return arguments


@dataclass
class Client:
    data: Path
    options: str = ""

    def psql(self, *statements: str, rows: str = "") -> str:
        """Runs the statements in a new session. A COPY among them reads `rows`."""
        address = ["-h", str(self.data), "-p", str(PORT), "-U", USER, "-d", "postgres"]
        script = [f"--command={statement}" for statement in statements]
        done = subprocess.run(
            [DEBIAN_12_PROGRAMS / "psql", "-XAqt", "-v", "ON_ERROR_STOP=1", *address, *script],
            env={"PGOPTIONS": self.options},
            input=rows,
            capture_output=True,
            text=True,
        )
        if done.returncode != 0:
            sys.exit(done.stderr[:1000].rstrip())
        return done.stdout

    def load(self, regions: list[str], country: str) -> None:
        self.psql("CREATE EXTENSION postgis")
        for table, lines in (("regions", regions), ("country", [country])):
            create = f"CREATE TABLE {table} (id serial, geom geometry)"
            self.psql(create, f"COPY {table} (geom) FROM STDIN", rows="\n".join(lines))
        self.psql(*TABLES.split(";"))

    def time(self, query: str) -> tuple[float, str]:
        """Returns the milliseconds that storing the answer takes, and its digest."""
        output = self.psql(
            "SELECT postgis_geos_version()",  # loads PostGIS
            r"\timing on",
            f"CREATE TEMP TABLE answer AS {query}",
            r"\timing off",
            f"{DIGEST} FROM answer",
        )
        return float(TIME_LINE.findall(output)[0]), output.split()[-1]


def hex_lines(path: Path) -> list[str]:
    try:
        data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
        lines = [bytes.fromhex(line).hex() for line in data.decode().split()]
    except (lzma.LZMAError, ValueError):
        lines = []
    return lines or sys.exit(f"{path} does not hold lines of hex WKB")


def start(arguments: argparse.Namespace, folder: Path, cleanup: ExitStack) -> list[Client]:
    """Returns clients of one server, without the module and with it."""
    regions, country = hex_lines(arguments.regions), hex_lines(arguments.country)[0]
    # The server's user may be unable to read the checkout.
    Path(shutil.copy(arguments.build / "postgres/geos_turbo.so", folder)).chmod(0o755)
    data = folder / "data"
    start_cluster(data, cleanup, {}, [*SETTINGS, f"dynamic_library_path={folder}:$libdir"])
    Client(data).load(regions, country)
    return [Client(data), Client(data, "-c session_preload_libraries=geos_turbo")]


def main() -> None:
    arguments = parse_arguments()
    if arguments.build is None:  # only the arguments were to be checked
        return
    with tempfile.TemporaryDirectory(prefix="geos-turbo-") as folder, ExitStack() as cleanup:
        clients = start(arguments, Path(folder), cleanup)
        print("| Query | Stock ms | Module ms | Gain |")
        print("|-|-:|-:|-:|")
        for name, query in QUERIES.items():
            if arguments.words and not any(word in name for word in arguments.words):
                continue
            rounds = [[client.time(query) for client in clients] for _ in range(arguments.rounds)]
            if len({digest for runs in rounds for _, digest in runs}) != 1:
                sys.exit(f"the answers differ: {name}")
            stock, ours = (min(runs)[0] for runs in zip(*rounds))
            print(f"| {name} | {stock:.0f} | {ours:.1f} | {stock / ours:.1f} |", flush=True)


if __name__ == "__main__":
    main()
