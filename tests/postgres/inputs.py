"""Geometries for the tests: seeded ones as WKT, the embedded data, and the shared corpora."""

import lzma
import math
import operator
import os
import random
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("GEOS_TURBO_SHARED", ROOT.parent / "shared"))
SEED = int(os.environ.get("GEOS_TURBO_TEST_SEED", "1"))
SCALE = float(os.environ.get("GEOS_TURBO_TEST_SCALE", "1"))

# Where a place of a 12 by 12 board lies. Whole numbers meet exactly, and the next two nearly.
PLACINGS = {
    "whole": lambda x, y: (round(x) - 4, round(y) - 4),
    "tenths": lambda x, y: (round(x) * 0.3 + 0.1, round(y) * 0.7 - 0.2),
    "turned": lambda x, y: (
        5e5 + 0.8 * round(x) - 0.6 * round(y),
        4e6 + 0.6 * round(x) + 0.8 * round(y),
    ),
    "free": lambda x, y: (x, y),
}


class Generator:
    """Makes points, lines and polygons, of which a fair share is invalid. `detail` multiplies the
    size of the board and the number of vertices."""

    def __init__(self, placing, detail):
        self.random = random.Random(f"{SEED} {placing} {detail}")
        self.place = PLACINGS[placing]
        self.detail = detail

    def path(self, places):
        placed = [self.place(x * self.detail, y * self.detail) for x, y in places]
        if len(placed) > 1 and self.random.random() < 0.1:
            at = self.random.randrange(len(placed))
            placed.insert(at, placed[at])
        return "(" + ", ".join(f"{x!r} {y!r}" for x, y in placed) + ")"

    def somewhere(self):
        return self.random.uniform(0, 12), self.random.uniform(0, 12)

    def point(self):
        return self.path([self.somewhere()])

    def line(self):
        places = [self.somewhere()]
        for _ in range(self.random.choice([1, 1, 2, 2, 3, 6]) * self.detail):
            step = (self.random.uniform(-6, 6) / self.detail for _ in "xy")
            places.append(tuple(map(operator.add, places[-1], step)))
        return self.path(places)

    def ring(self, x, y, radius):
        count = self.random.choice([3, 4, 4, 5, 6, 7, 9]) * self.detail
        places = []
        for i in range(count):
            angle = (i + self.random.random() / 2) * math.tau / count
            reach = radius * self.random.uniform(0.6, 1)
            places.append((x + reach * math.cos(angle), y + reach * math.sin(angle)))
        if self.random.random() < 0.05:
            self.random.shuffle(places)
        return self.path([*places, places[0]][:: self.random.choice([1, -1])])

    def polygon(self, radius=7):
        x, y = self.somewhere()
        rings = [self.ring(x, y, self.random.uniform(2, radius))]
        if radius > 5 and self.random.random() < 0.3:
            rings = [self.ring(x, y, radius), self.ring(x, y, 2)]
        return "(" + ", ".join(rings) + ")"

    def geometry(self):
        kind = self.random.choice(["POINT", "LINESTRING", "POLYGON", "POLYGON"])
        part = {"POINT": self.point, "LINESTRING": self.line, "POLYGON": self.polygon}[kind]
        if self.random.random() < 0.7:
            return kind + part()
        count = self.random.randint(1, 3) * (self.detail if kind == "POINT" else 1)
        parts = [self.polygon(3) if kind == "POLYGON" else part() for _ in range(count)]
        return f"MULTI{kind}({', '.join(parts)})"


def generated(placing, count, detail=1):
    generator = Generator(placing, detail)
    return [generator.geometry() for _ in range(round(count * SCALE))]


def hex_lines(path):
    with lzma.open(path, "rt") as file:
        return file.read().split()


def embedded(name):
    return hex_lines(ROOT / f"bench/data/{name}.hex.xz")


def shared_cases():
    """Yields the pairs of the shared corpora, as WKT or hex WKB."""
    for line in (SHARED / "cases.tsv").read_text().splitlines():
        _, _, a, b = line.split("\t")
        yield a, a if b == "-" else b
    for path in sorted(SHARED.glob("geos-xml/*/*.xml")):
        for case in ElementTree.parse(path).iter("case"):
            a = " ".join(case.findtext("a").split())
            yield a, " ".join(case.findtext("b", a).split())
