"""What the Python scripts share. They run in the folder that holds the data."""

import hashlib
import time
from pathlib import Path


def hex_lines(name):
    return Path(f"{name}.hex").read_text().split()


def report(job):
    """Prints the time that job() takes, and a digest of the array or list that it returns."""
    start = time.perf_counter()
    answer = job()
    print(f"Time: {(time.perf_counter() - start) * 1000:.3f} ms")
    values = answer.tolist() if hasattr(answer, "tolist") else answer
    assert any(values), "an answer with nothing in it proves nothing"
    print(len(values), hashlib.sha256(repr(values).encode()).hexdigest())
