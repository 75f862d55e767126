"""Draws the README's chart from `bench/programs/run --json FILE`: chart.py FILE OUTPUT.svg"""

import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt


def draw(results_path: Path, output: Path) -> None:
    results = json.loads(results_path.read_text())
    gains = {row["job"]: row["stock_seconds"] / row["turbo_seconds"] for row in results["rows"]}
    jobs = sorted(gains, key=gains.__getitem__)
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "geos-turbo", "font.size": 9})
    figure, axes = plt.subplots(figsize=(8, 0.26 * len(jobs) + 0.8), layout="constrained")
    bars = axes.barh(jobs, [gains[job] - 1 for job in jobs], left=1, color="#1f5c99")
    labels = [f"{gains[job]:.1f}x" if gains[job] < 10 else f"{gains[job]:.0f}x" for job in jobs]
    axes.bar_label(bars, labels, padding=3)
    axes.set_xscale("log")
    axes.set_xticks([1, 3, 10, 30, 100, 300], ["1x", "3x", "10x", "30x", "100x", "300x"])
    axes.set_xlim(1, 1.6 * max(gains.values()))
    axes.set_xlabel(f"Whole GeoPandas jobs: times as fast as on stock GEOS {results['geos']}")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(output, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    draw(Path(sys.argv[1]), Path(sys.argv[2]))
