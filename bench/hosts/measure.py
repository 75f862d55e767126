"""Times each host's jobs, stock and accelerated by turns, and checks that the answers agree."""

import argparse
import statistics
from collections.abc import Iterator
from pathlib import Path

import jobs
from postgres import postgres
from workspace import Job, Tally, Workspace, workspace

HOSTS = ["postgis", *jobs.SERVERLESS]
# The least gains to reach on the watersheds and Brazil.
TARGETS = {
    "postgis: ST_IsValid": 3,
    "postgis: ST_Touches self-join": 5,
    "shapely: contains_xy": 4,
    "shapely: is_valid": 4,
    "shapely: GeoPandas touches sjoin": 3,
}
ROW = "{:<36}{:>10}{:>10}{:>8}  {}"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/hosts/run", description=__doc__)
    parser.add_argument("hosts", nargs="*", metavar="HOST", help=f"default: {' '.join(HOSTS)}")
    parser.add_argument(
        "--data",
        type=Path,
        metavar="FOLDER",
        help="holds watersheds.hex.xz and brazil.hex.xz; default: the embedded data",
    )
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the median of (3)")
    parser.add_argument("--build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--list", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_intermixed_args()
    arguments.hosts = arguments.hosts or HOSTS
    for host in set(arguments.hosts) - set(HOSTS):
        parser.error(f"unknown host {host!r}; the hosts are: {' '.join(HOSTS)}")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    for name in ("watersheds.hex.xz", "brazil.hex.xz"):
        if arguments.data and not (arguments.data / name).is_file():
            parser.error(f"no {name} in {arguments.data}")
    return arguments


def jobs_of(host: str, work: Workspace) -> Iterator[Job]:
    if host == "postgis":
        with postgres(work) as server:
            yield from jobs.postgis(server)
    else:
        yield from jobs.SERVERLESS[host](work)


def measure(name: str, job: Job, rounds: int, target: int) -> None:
    pairs = [job.compare() for _ in range(rounds)]
    stock, turbo = (statistics.median(run.seconds for run in side) for side in zip(*pairs))
    gain = stock / turbo
    verdict = f"{target}x {'reached' if gain >= target else 'MISSED'}" if target else ""
    row = ROW.format(name, f"{stock * 1000:.1f}", f"{turbo * 1000:.1f}", f"{gain:.1f}x", verdict)
    print(row.rstrip(), flush=True)


def main() -> None:
    arguments = parse_arguments()
    if arguments.list:
        print(*arguments.hosts)
        return
    targets = TARGETS if arguments.data else {}
    tally = Tally()
    print(ROW.format("job", "stock ms", "turbo ms", "gain", "target" if targets else "").rstrip())
    with workspace(arguments.build, arguments.data) as work:
        for host in arguments.hosts:
            with tally.guard(host):
                for job in jobs_of(host, work):
                    name = f"{host}: {job.name}"
                    with tally.check(name):
                        measure(name, job, arguments.rounds, targets.get(name, 0))
    tally.finish()


if __name__ == "__main__":
    main()
