"""Whole GeoPandas jobs on the embedded Natural Earth data: geopandas_jobs.py [JOB...]

Each job's inputs are made off the clock. For each it prints a line of JSON: the name, the seconds
that the job took, and a digest of every byte of its answer.
"""

import hashlib
import json
import sys
import time
from typing import Any

import numpy as np
import pandas
import shapely
from operations import OPERATIONS
from pipelines import PIPELINES

JOBS = PIPELINES | OPERATIONS


def digest(answer: Any) -> str:
    if isinstance(answer, pandas.DataFrame):
        rows = answer.to_wkb(hex=True) if hasattr(answer, "to_wkb") else answer
        text = rows.to_csv(float_format=lambda number: float(number).hex())
        return hashlib.sha256(text.encode()).hexdigest()
    values = np.atleast_1d(answer)
    parts = shapely.to_wkb(values) if values.dtype == object else [values.tobytes()]
    return hashlib.sha256(b"".join(parts)).hexdigest()


def main() -> None:
    for name in sys.argv[1:] or JOBS:
        job = JOBS[name]()
        start = time.perf_counter()
        answer = job()
        seconds = time.perf_counter() - start
        result: dict[str, Any] = {"job": name, "seconds": seconds, "digest": digest(answer)}
        result["pipeline"] = name in PIPELINES
        print(json.dumps({**result, "geos": shapely.geos_version_string}), flush=True)


if __name__ == "__main__":
    main()
