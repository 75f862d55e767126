"""Times whole GeoPandas jobs on stock GEOS and under geos-turbo, and compares their answers."""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

JOBS = Path(__file__).with_name("geopandas_jobs.py")
ROW = "{:<50}{:>10}{:>10}{:>8}"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/programs/run", description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the best of (3)")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the rows there")
    parser.add_argument("--build", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    return arguments


def run_jobs(*launcher: Path) -> list[dict[str, Any]]:
    command: list[str | Path] = [*launcher, sys.executable, "-W", "ignore", JOBS]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def main() -> None:
    arguments = parse_arguments()
    if arguments.build is None:  # only the arguments were to be checked
        return
    launcher = arguments.build / "geos-turbo"
    runs = [run for _ in range(arguments.rounds) for run in (run_jobs(), run_jobs(launcher))]
    print(ROW.format(f"job, on GEOS {runs[0][0]['geos']}", "stock ms", "turbo ms", "gain"))
    rows = []
    for results in zip(*runs):
        name = results[0]["job"]
        if len({result["digest"] for result in results}) != 1:
            sys.exit(f"the answers differ: {name}")
        stock, turbo = (min(result["seconds"] for result in results[side::2]) for side in (0, 1))
        print(ROW.format(name, f"{stock * 1e3:.0f}", f"{turbo * 1e3:.1f}", f"{stock / turbo:.1f}x"))
        rows.append({"job": name, "stock_seconds": stock, "turbo_seconds": turbo})
    if arguments.json:
        arguments.json.write_text(json.dumps({"geos": runs[0][0]["geos"], "rows": rows}, indent=1))


if __name__ == "__main__":
    main()
