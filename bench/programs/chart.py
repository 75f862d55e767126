"""Draws the README's chart from `bench/programs/run --json FILE`: chart.py FILE OUTPUT.svg"""

import json
import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt


def draw_panel(axes: Any, title: str, rows: list[dict[str, Any]]) -> None:
    gains = {row["job"]: row["stock_seconds"] / row["turbo_seconds"] for row in rows}
    jobs = sorted(gains, key=gains.__getitem__)
    bars = axes.barh(jobs, [gains[job] - 1 for job in jobs], left=1, color="#1f5c99")
    labels = [f"{gains[job]:.1f}x" if gains[job] < 10 else f"{gains[job]:.0f}x" for job in jobs]
    axes.bar_label(bars, labels, padding=3)
    axes.set_title(title, loc="left", fontweight="bold")
    axes.set_xscale("log")
    axes.set_xticks([1, 3, 10, 30, 100, 300], ["1x", "3x", "10x", "30x", "100x", "300x"])
    axes.tick_params(labelbottom=True)
    axes.margins(y=0.02)
    axes.spines[["top", "right"]].set_visible(False)


def draw(results_path: Path, output: Path) -> None:
    results = json.loads(results_path.read_text())
    rows = results["rows"]
    panels = {
        "Whole pipelines": [row for row in rows if row["pipeline"]],
        "Single operations": [row for row in rows if not row["pipeline"]],
    }
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "geos-turbo", "font.size": 9})
    figure, all_axes = plt.subplots(
        len(panels),
        figsize=(8, 0.22 * len(rows) + 1.4),
        height_ratios=[len(panel) for panel in panels.values()],
        sharex=True,
        layout="constrained",
    )
    for axes, (title, panel) in zip(all_axes, panels.items()):
        draw_panel(axes, title, panel)
    axes.set_xlim(1, 1.6 * max(row["stock_seconds"] / row["turbo_seconds"] for row in rows))
    axes.set_xlabel(f"GeoPandas: times as fast as on stock GEOS {results['geos']}")
    figure.savefig(output, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    draw(Path(sys.argv[1]), Path(sys.argv[2]))
