"""Draws the README's chart: chart.py OUTPUT.svg RESULTS.json...

Each results file comes from `bench/ab --targets FOLDER --json FILE` and becomes one series.
"""

import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt

COLOURS = ["#9db4cc", "#1f5c99", "#d98324"]


def read_ratios(path: Path) -> tuple[str, dict[str, float]]:
    """The GEOS version, and the speed-up of each row that compares with it."""
    results = json.loads(path.read_text())
    ratios = {
        f"{row['workload']}: {row['data']}": row["ratio"]
        for row in results["rows"]
        if "stock_ns" in row
    }
    return results["geos"].split("-")[0], ratios


def draw(output: Path, series: list[tuple[str, dict[str, float]]]) -> None:
    labels = list(series[0][1])
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "geos-turbo", "font.size": 9})
    figure, axes = plt.subplots(figsize=(9, 0.3 * len(labels) + 1), layout="constrained")
    height = 0.8 / len(series)
    for number, (version, ratios) in enumerate(series):
        values = [ratios[label] for label in labels]
        bars = axes.barh(
            [row - 0.4 + (number + 0.5) * height for row in range(len(labels))],
            [value - 1 for value in values],
            height,
            left=1,
            color=COLOURS[number % len(COLOURS)],
            label=f"over GEOS {version}",
        )
        texts = [f"{value:.1f}" if value < 10 else f"{value:.0f}" for value in values]
        axes.bar_label(bars, texts, padding=2, fontsize=7)
    axes.set_xscale("log")
    axes.set_xticks([1, 3, 10, 30, 100], ["1x", "3x", "10x", "30x", "100x"])
    axes.set_yticks(range(len(labels)), labels)
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.set_xlim(left=0.55)
    axes.set_xlabel("Stock time over geos-turbo's, with the same answers")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="upper right", frameon=False)
    figure.savefig(output, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    draw(Path(sys.argv[1]), [read_ratios(Path(name)) for name in sys.argv[2:]])
