"""The host tests: every job of jobs.py, then what else each host has to show."""

import re
import shutil
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import jobs
from postgres import Postgres, postgres
from workspace import ROOT, SCRIPTS, Job, Outcome, Tally, Workspace, expect, workspace

Check = tuple[str, Callable[[], object]]


def parallel_workers(server: Postgres) -> None:
    costs = ("parallel_setup_cost", "parallel_tuple_cost", "min_parallel_table_scan_size")
    settings = [f"SET {cost} = 0" for cost in costs] + ["SET parallel_leader_participation = off"]
    # Each worker sleeps on its rows, so that none can finish the scan before the next has started.
    query = """SELECT count(*), sum(id) FROM regions
        WHERE CASE WHEN ST_IsValid(geom) THEN pg_sleep(0.005) IS NOT NULL END"""
    _, turbo = server.job("", "GEOSisValid", query, settings).compare()
    expect(turbo.accelerated_processes() >= 2, f"too few workers: {turbo.report}")


def statement_timeout(server: Postgres) -> None:
    """A query of minutes is cancelled at once, and the session then answers as before."""
    endless = """SELECT count(ST_Relate(geom, ST_Translate(geom, shift * 1e-4, 0)))
        FROM coast, generate_series(1, 100000) AS shift"""
    prelude = [
        r"\set ON_ERROR_STOP off",
        "SET statement_timeout = 300",
        endless,
        "RESET statement_timeout",
        "SELECT now() - backend_start < '5 s' FROM pg_stat_activity WHERE pid = pg_backend_pid()",
    ]
    for outcome in server.job("", "GEOSTouches", jobs.TOUCHES_JOIN, prelude).compare():
        expect("canceling statement" in outcome.log, f"not cancelled: {outcome.log}")
        expect(outcome.answer.startswith("t\n"), "cancelled late")


def with_import(
    work: Workspace, function: str, script: str, *arguments: str, way: str = "turbo"
) -> Outcome:
    """Compares a script with itself when its first argument has it import geos_turbo."""
    environment = {"PYTHONPATH": work.python_package()}

    def run(turbo: bool) -> Outcome:
        command = [work.python, SCRIPTS / script, way if turbo else "stock", *arguments]
        return work.run(command, environment=environment)

    return Job(script, function, run).compare()[1]


def geos_copies(work: Workspace, way: str, order: list[str]) -> None:
    if way == "preloaded":
        command = [work.python, SCRIPTS / "geos_copies.py", "stock", *order]
        _, turbo = work.job("", "GEOSisValid", command).compare()
    else:
        turbo = with_import(work, "GEOSisValid", "geos_copies.py", *order, way=way)
    for package in order:
        expect(re.search(rf"accelerating GEOS .*/{package}\.libs/", turbo.log), turbo.log)


def shapely_suite(work: Workspace) -> None:
    pytest = [work.python, "-m", "pytest", "-rA", "-p", "no:cacheprovider", "--pyargs", "shapely"]

    def run(turbo: bool) -> Outcome:
        outcome = work.run(pytest, turbo, statuses=(0, 1))
        verdicts = re.findall(r"^(?:PASSED|FAILED|ERROR|XFAIL|XPASS) \S+", outcome.answer, re.M)
        # Some test names hold an object's address.
        outcome.answer = re.sub(r"0x[0-9a-f]+", "", "\n".join(verdicts))
        return outcome

    stock, turbo = run(False), run(True)
    expect(stock.answer.count("PASSED") > 1000, "the suite did not run")
    changed = set(turbo.answer.splitlines()) - set(stock.answer.splitlines())
    expect(stock.answer == turbo.answer, f"other verdicts than on stock: {sorted(changed)}")
    expect(turbo.accelerated_processes(), "the engine answered nothing")


def foreign_handles(work: Workspace) -> None:
    """Shapely 1.8 prepares past a preload, then hands GEOS's object to a linked call."""
    command = [jobs.DEBIAN_PYTHON, SCRIPTS / "ctypes_jobs.py", "vectorized"]
    expect(work.run(command).answer == work.run(command, True).answer, "the answers differ")


def django_edits(work: Workspace) -> None:
    _, turbo = jobs.through_standin(work, "", "GEOSDistance", "django_edits.py").compare()
    expect(turbo.routes()["GEOSDistance"]["edited"] > 0, f"no edit was seen: {turbo.report}")
    hits = re.search(r"resident indexes: hits=(\d+)", turbo.report)
    expect(hits and int(hits[1]) > 1000, f"too few resident hits: {turbo.report}")


def r_package(work: Workspace, way: str) -> None:
    """Installs the package outside the checkout, and loads it before or after sf."""
    library = work.folder / "r-library"
    if not library.exists():
        library.mkdir()
        source = shutil.copytree(ROOT / "compat/hosts/r/geosturbo", work.folder / "geosturbo")
        search_path = {"PATH": f"{work.build}:{work.environment['PATH']}"}
        work.run(["R", "CMD", "INSTALL", f"--library={library}", source], environment=search_path)
    script = ["Rscript", SCRIPTS / "sf_jobs.R", jobs.database(work), "touches"]

    def run(turbo: bool) -> Outcome:
        if not turbo:
            return work.run(script)
        order = "last" if way == "after sf" else "first"
        return work.run([*script, order], way == "under a preload", {"R_LIBS": library})

    Job("", "GEOSPreparedTouches", run).compare()


def doctor_on_s2(work: Workspace) -> None:
    job = "library(sf); p <- st_sfc(st_point(c(1, 2)), crs = %s); st_intersects(p, p)"
    for crs, status in ((4326, 1), (3857, 0)):
        command = [work.launcher, "doctor", "Rscript", "-e", job % crs]
        verdict = work.run(command, statuses=(status,)).answer.split("geos-turbo doctor:")[1]
        expect(("S2" in verdict) == (crs == 4326), verdict)


def qgis_desktop(work: Workspace) -> None:
    """Runs the real application, with the package and the line where docs/hosts.md puts them."""
    jobs.database(work)
    settings = work.folder / ".local/share/QGIS/QGIS3"
    shutil.copytree(work.python_package(), settings / "profiles/default/python", dirs_exist_ok=True)
    answer = work.folder / "answer"

    def run(turbo: bool) -> Outcome:
        (settings / "startup.py").write_text("import geos_turbo\n" if turbo else "")
        answer.unlink(missing_ok=True)
        command = ["qgis", "--nologo", "--noversioncheck", "--code", SCRIPTS / "qgis_desktop.py"]
        # QGIS only starts if DISPLAY is set, though offscreen it uses none.
        screen = {"QT_QPA_PLATFORM": "offscreen", "DISPLAY": ""}
        outcome = work.run(command, environment={**screen, "XDG_DATA_HOME": settings.parents[1]})
        outcome.answer = answer.read_text()
        return outcome

    Job("", "GEOSPreparedTouches", run).compare()


def checks(host: str, work: Workspace) -> Iterator[Check]:
    if host == "postgis":
        with postgres(work) as server:
            yield from ((job.name, job.compare) for job in jobs.postgis(server))
            yield "parallel workers", partial(parallel_workers, server)
            yield "statement_timeout", partial(statement_timeout, server)
    if host in jobs.SERVERLESS:
        yield from ((job.name, job.compare) for job in jobs.SERVERLESS[host](work))
    if host == "shapely":
        packages = ["shapely", "pyogrio", "rasterio"]
        for way in ("preloaded", "turbo", "late"):
            for order in (packages, packages[::-1]):
                yield f"{way}: {', '.join(order)}", partial(geos_copies, work, way, order)
    if host == "shapely-suite":
        yield "Shapely's own tests", partial(shapely_suite, work)
    if host == "dask":
        yield "join on a cluster", partial(with_import, work, "GEOSPreparedTouches", "dask_join.py")
    if host == "sf":
        for way in ("before sf", "after sf", "under a preload"):
            yield f"the R package, {way}", partial(r_package, work, way)
        yield "doctor on S2", partial(doctor_on_s2, work)
    if host == "qgis":
        yield "startup.py in the application", partial(qgis_desktop, work)
    if host == "ctypes":
        yield "Shapely 1.8 under a preload", partial(foreign_handles, work)
        yield "GeoDjango edits in place", partial(django_edits, work)


def main(build: str, *hosts: str) -> None:
    tally = Tally()
    with workspace(Path(build)) as work:
        for host in hosts:
            with tally.guard(host):
                for name, check in checks(host, work):
                    with tally.check(f"{host}: {name}"):
                        check()
                        print(f"ok      {host}: {name}", flush=True)
    tally.finish()


if __name__ == "__main__":
    main(*sys.argv[1:])
