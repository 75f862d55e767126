"""Usage: qgis_jobs.py DATABASE select|validity"""

import os
import sys

from qgis.core import QgsApplication, QgsFeatureRequest, QgsVectorLayer

from common import report

TOUCH = 4  # the algorithms' own numbers for these choices
GEOS_METHOD = 2

os.environ["QT_QPA_PLATFORM"] = "offscreen"
application = QgsApplication([], False)
application.initQgis()
sys.path.append(f"{application.pkgDataPath()}/python/plugins")
import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402

Processing.initialize()


def layer(name):
    stored = QgsVectorLayer(f"{sys.argv[1]}|layername={name}", name, "ogr")
    return stored.materialize(QgsFeatureRequest())


def select(regions, others):
    parameters = {"INPUT": regions, "PREDICATE": [TOUCH], "INTERSECT": others}
    processing.run("native:selectbylocation", parameters)
    return sorted(regions.selectedFeatureIds())


def check_validity(regions):
    parameters = {"INPUT_LAYER": regions, "METHOD": GEOS_METHOD, "ERROR_OUTPUT": "memory:"}
    result = processing.run("qgis:checkvalidity", parameters)
    errors = result["ERROR_OUTPUT"].getFeatures()
    return [result["VALID_COUNT"], *((e["message"], e.geometry().asWkt()) for e in errors)]


def main():
    if sys.argv[2] == "select":
        regions = layer("valid_regions")
        regions.dataProvider().createSpatialIndex()
        others = regions.materialize(QgsFeatureRequest().setFilterExpression("id % 4 = 0"))
        report(lambda: select(regions, others))
    else:
        regions = layer("regions")
        report(lambda: check_validity(regions))


main()  # its layers must be gone before QGIS ends
application.exitQgis()
