"""Makes GEOS faster in this process, with the same answers. Import it ahead of Shapely.

>>> import geos_turbo
>>> import shapely
"""

import ctypes
import os
import warnings
from pathlib import Path

__all__ = ["stats"]


def _loaded_geos() -> list[str]:
    """Returns the paths of the GEOS C libraries in this process."""
    try:
        mappings = os.fsdecode(Path("/proc/self/maps").read_bytes()).splitlines()
    except OSError:
        return []
    paths = {line.split(maxsplit=5)[-1] for line in mappings}
    return sorted(path for path in paths if Path(path).name.startswith("libgeos_c"))


def _load() -> ctypes.CDLL:
    process = ctypes.CDLL(None)
    if hasattr(process, "geos_turbo_stats"):  # preloaded: a second copy would see no calls
        return process
    if missed := _loaded_geos():
        warnings.warn(
            f"geos_turbo was imported too late to accelerate what already uses {', '.join(missed)}."
            " Import it ahead of Shapely and GeoPandas; in a notebook, restart the kernel first.",
            RuntimeWarning,
            stacklevel=3,
        )
    # Extension modules loaded from now on look for GEOS's functions here first.
    return ctypes.CDLL(str(Path(__file__).with_name("libgeos_turbo.so.0")), ctypes.RTLD_GLOBAL)


_library = _load()
_library.geos_turbo_version.restype = ctypes.c_char_p
_library.geos_turbo_stats.restype = ctypes.c_size_t
_library.geos_turbo_stats.argtypes = [ctypes.c_char_p, ctypes.c_size_t]
_library.geos_turbo_stats(None, 0)  # starts the counting

__version__: str = _library.geos_turbo_version().decode()


def stats() -> dict[str, dict[str, int]]:
    """Returns this process's calls since the import, by GEOS function and then by route.

    The route "engine" counts the calls that geos-turbo answered. Any other is a reason why calls
    went to GEOS. For example: {"GEOSisValid": {"engine": 1380, "empty": 4}}.
    """
    buffer = ctypes.create_string_buffer(1)
    while (length := _library.geos_turbo_stats(buffer, len(buffer))) >= len(buffer):
        buffer = ctypes.create_string_buffer(2 * length)  # other threads may be adding to it
    counts: dict[str, dict[str, int]] = {}
    for line in buffer.value.decode().splitlines():
        function, route, calls = line.split("\t")
        counts.setdefault(function, {})[route] = int(calls)
    return counts
