"""For `qgis --code`: joins the regions to their neighbours, writes the result, and quits."""

import os
from pathlib import Path

from qgis.core import QgsApplication, QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer


def main():
    import processing

    stored = QgsVectorLayer("data.sqlite|layername=valid_regions", "regions", "ogr")
    regions = stored.materialize(QgsFeatureRequest())
    others = regions.materialize(QgsFeatureRequest().setFilterExpression("id % 4 = 0"))
    touch = 4  # the algorithm's own number for this choice
    parameters = {"INPUT": regions, "PREDICATE": [touch], "INTERSECT": others}
    processing.run("native:selectbylocation", parameters)
    dissolved = processing.run("native:dissolve", {"INPUT": others, "OUTPUT": "memory:"})["OUTPUT"]
    shapes = [bytes(feature.geometry().asWkb()).hex() for feature in dissolved.getFeatures()]
    Path("answer").write_text(repr([sorted(regions.selectedFeatureIds()), shapes]))


try:
    main()
except Exception as error:  # QGIS would show it in a dialog, and wait
    os.write(2, repr(error).encode())
    os._exit(1)
QTimer.singleShot(0, QgsApplication.instance().quit)
