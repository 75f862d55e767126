"""GeoDjango edits lines and points in place, and normalizes polygons, between queries."""

import math
import random

from django.contrib.gis.geos import GEOSGeometry, LineString, Point

from common import hex_lines, report


def edit_and_query():
    pick = random.Random(1)
    line = LineString([(i, 9 * math.sin(i / 7)) for i in range(400)])
    coast = GEOSGeometry(hex_lines("coast")[0])
    x0, y0, x1, y1 = coast.extent
    point = Point(50, 0)
    answers = []
    for step in range(300):
        if step % 7 == 0:  # within the line's first envelope, or far out of it
            line[pick.randrange(3, 397)] = (pick.uniform(0, 399), 30 if step > 250 else 0)
        if step % 50 == 49:
            coast.normalize()
        probe = Point(pick.uniform(0, 399), pick.uniform(-9, 9))
        if step % 5 == 0:
            point.x, point.y = probe.coords
        inland = Point(pick.uniform(x0, x1), pick.uniform(y0, y1))
        answers += [
            (line.distance(probe), line.project(probe), line.interpolate(step * 1.3).coords),
            (line.distance(point), line.project(point), line.intersects(point.buffer(1))),
            (coast.distance(inland), (coast & inland.buffer(3)).hexewkb),
        ]
    return answers


report(edit_and_query)
