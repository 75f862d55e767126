"""A temporary folder with the data, and the means to run one job in it either way."""

import lzma
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Union

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = ROOT / "tests/hosts/scripts"
LIBRARY = "libgeos_turbo.so.0"
# psql's own format, which the scripts share: the time of the job proper, without start-up.
TIME_LINE = re.compile(r"^Time: ([\d.]+) ms.*\n", re.MULTILINE)
# A MultiPolygon of one ring that crosses itself, as hex WKB.
BOW_TIE = struct.pack("<BIIBIII10d", 1, 6, 1, 1, 3, 1, 5, 0, 0, 1, 1, 1, 0, 0, 1, 0, 0).hex()

Command = Sequence[Union[str, Path]]


class Failure(Exception):
    """A check that did not hold."""


def expect(condition: object, message: str) -> None:
    if not condition:
        raise Failure(message)


@dataclass
class Outcome:
    answer: str
    seconds: float
    log: str
    report: str  # the exit statistics of every process

    def routes(self) -> dict[str, Counter[str]]:
        """Returns the calls by function and route."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for function, fields in re.findall(r"^geos-turbo: +(GEOS\w+) (.*)", self.report, re.M):
            for route, calls in re.findall(r"(\S+)=(\d+)", fields):
                counts[function][route] += int(calls)
        return counts

    def accelerated_processes(self) -> int:
        return sum(" engine=" in part for part in self.report.split("statistics of process"))


@dataclass
class Job:
    name: str
    function: str  # the GEOS function that does the work
    run: Callable[[bool], Outcome]  # True for accelerated

    def compare(self) -> tuple[Outcome, Outcome]:
        """Runs stock, then accelerated. The answers must agree, and mostly be the engine's."""
        stock, turbo = self.run(False), self.run(True)
        expect(stock.answer.strip(), "no answer")
        expect(not stock.report, "the stock run was accelerated")
        expect(stock.answer == turbo.answer, f"{stock.answer[:300]!r} != {turbo.answer[:300]!r}")
        calls = turbo.routes()[self.function]
        expect(2 * calls["engine"] > sum(calls.values()), f"routes: {turbo.report}{turbo.log}")
        return stock, turbo


class Workspace:
    """Holds regions.hex, which are neighbours, and coast.hex, which is one big polygon."""

    def __init__(self, folder: Path, build: Path, data: Optional[Path]) -> None:
        self.folder = folder
        self.build = build
        self.launcher = build / "geos-turbo"
        self.python = build / "hosts-venv/bin/python"
        regions, coast = ("watersheds", "brazil") if data else ("provinces", "countries")
        source_folder = data or ROOT / "bench/data"
        for name, source, count in (("regions", regions, None), ("coast", coast, 1)):
            with lzma.open(source_folder / f"{source}.hex.xz", "rt") as file:
                lines = file.read().split()[:count]
            if source == "provinces":  # all valid, unlike most real layers
                lines.append(BOW_TIE)
            (folder / f"{name}.hex").write_text("\n".join(lines) + "\n")
        self.environment = {
            name: value for name, value in os.environ.items() if not name.startswith("GEOS_TURBO")
        } | {"HOME": str(folder), "TMPDIR": str(folder), "PYTHONDONTWRITEBYTECODE": "1"}

    def run(
        self,
        command: Command,
        preload: bool = False,
        environment: Optional[Mapping[str, Union[str, Path]]] = None,
        statuses: Sequence[int] = (0,),
    ) -> Outcome:
        report = self.folder / "statistics"
        report.write_text("")
        settings = {"GEOS_TURBO_STATS": report, "GEOS_TURBO_VERBOSE": "1", **(environment or {})}
        start = time.perf_counter()
        done = subprocess.run(
            [self.launcher, *command] if preload else command,
            cwd=self.folder,
            env={**self.environment, **settings},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=600,
        )
        seconds = time.perf_counter() - start
        expect(done.returncode in statuses, f"status {done.returncode}: {done.stderr[-2000:]}")
        if times := TIME_LINE.findall(done.stdout):
            seconds = float(times[-1]) / 1000
        return Outcome(TIME_LINE.sub("", done.stdout), seconds, done.stderr, report.read_text())

    def job(self, name: str, function: str, command: Command) -> Job:
        """Returns a job that is accelerated through the launcher."""
        return Job(name, function, lambda turbo: self.run(command, turbo))

    def python_package(self) -> Path:
        """Returns a folder laid out as the wheel is, which saves compiling the library again."""
        package = self.folder / "site/geos_turbo"
        shutil.copytree(ROOT / "compat/hosts/python/geos_turbo", package, dirs_exist_ok=True)
        shutil.copy(self.build / LIBRARY, package)
        return package.parent


@contextmanager
def workspace(build: Path, data: Optional[Path] = None) -> Iterator[Workspace]:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # unwinds, so that servers are stopped
    with tempfile.TemporaryDirectory(prefix="geos-turbo-") as folder:
        yield Workspace(Path(folder), build, data)


class Tally:
    """Counts checks, and carries on after one that fails."""

    def __init__(self) -> None:
        self.passed = self.failed = 0

    @contextmanager
    def guard(self, name: str) -> Iterator[None]:
        """Counts a failure, but nothing for a success."""
        try:
            yield
        except (Failure, OSError, subprocess.SubprocessError) as error:
            self.failed += 1
            print(f"FAILED  {name}: {error}", flush=True)

    @contextmanager
    def check(self, name: str) -> Iterator[None]:
        with self.guard(name):
            yield
            self.passed += 1

    def finish(self) -> None:
        print(f"{self.passed} passed, {self.failed} failed")
        sys.exit(self.failed > 0)
