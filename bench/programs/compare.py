"""Times whole GeoPandas jobs on stock GEOS and under geos-turbo, and compares their answers."""

import argparse
import json
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

JOBS = Path(__file__).with_name("geopandas_jobs.py")
ROW = "{:<58}{:>10}{:>10}{:>8}"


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
    command: list[str | Path] = [*launcher, sys.executable, "-B", "-W", "ignore", JOBS]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def summarise(results: tuple[dict[str, Any], ...]) -> dict[str, Any]:
    """The best time of each side, from one job's results: stock's and ours by turns."""
    name, pipeline = results[0]["job"], results[0]["pipeline"]
    if len({result["digest"] for result in results}) != 1:
        sys.exit(f"the answers differ: {name}")
    stock, turbo = (min(result["seconds"] for result in results[side::2]) for side in (0, 1))
    return {"job": name, "pipeline": pipeline, "stock_seconds": stock, "turbo_seconds": turbo}


def print_table(title: str, rows: list[dict[str, Any]]) -> None:
    print("\n" + ROW.format(title, "stock ms", "turbo ms", "gain"))
    gains = []
    for row in rows:
        stock, turbo = row["stock_seconds"] * 1e3, row["turbo_seconds"] * 1e3
        gains.append(stock / turbo)
        print(ROW.format(row["job"], f"{stock:.0f}", f"{turbo:.1f}", f"{gains[-1]:.1f}x"))
    print(ROW.format("geometric mean", "", "", f"{statistics.geometric_mean(gains):.1f}x"))


def main() -> None:
    arguments = parse_arguments()
    if arguments.build is None:  # only the arguments were to be checked
        return
    launcher = arguments.build / "geos-turbo"
    runs = [run for _ in range(arguments.rounds) for run in (run_jobs(), run_jobs(launcher))]
    rows = [summarise(results) for results in zip(*runs)]
    print(f"On GEOS {runs[0][0]['geos']}, with identical answers")
    print_table("Whole pipelines", [row for row in rows if row["pipeline"]])
    print_table("Single operations", [row for row in rows if not row["pipeline"]])
    if arguments.json:
        arguments.json.write_text(json.dumps({"geos": runs[0][0]["geos"], "rows": rows}, indent=1))


if __name__ == "__main__":
    main()
