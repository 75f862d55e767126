"""Makes GEOS faster in this process, with the same answers. Import it at any point.

>>> import geopandas
>>> import geos_turbo
"""

import ctypes
import multiprocessing
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal

__all__ = ["attach", "report", "resident_stats", "set_mode", "stats"]


def _load() -> ctypes.CDLL:
    process = ctypes.CDLL(None)
    if hasattr(process, "geos_turbo_version"):  # preloaded: a second copy would see no calls
        return process
    # Extension modules that are loaded from now on look for GEOS's functions here first, unless the
    # program itself links GEOS.
    library = ctypes.CDLL(str(Path(__file__).with_name("libgeos_turbo.so.0")), ctypes.RTLD_GLOBAL)
    _attach(library, stacklevel=4)
    return library


def _attach(library: ctypes.CDLL, stacklevel: int) -> None:
    if library.geos_turbo_attach() != 0:
        warnings.warn(
            "geos_turbo has taken over none of the code that is already loaded, which goes on"
            " calling GEOS: either this system does not let its links be changed, or another"
            " library has replaced a GEOS function. Put `import geos_turbo` first (in a notebook,"
            " restart the kernel), or start the program with the geos-turbo command.",
            RuntimeWarning,
            stacklevel=stacklevel,
        )


class _ImportInWorkers:
    """Imports this package in the process that unpickles it."""

    def __reduce__(self) -> tuple[Callable[[], object], tuple[()]]:
        return _ImportInWorkers, ()


def _reach_workers() -> None:
    """Has every process that multiprocessing starts import this package, as Dask's workers are.

    A forked one has it already. A spawned one starts empty, but unpickles its parent's settings.
    """
    settings: dict[str, object] = getattr(multiprocessing.current_process(), "_config", {})
    settings[__name__] = _ImportInWorkers()


def _read_text(function: Any) -> str:
    """Returns the text that a function of geos_turbo.h writes."""
    function.restype = ctypes.c_size_t
    function.argtypes = [ctypes.c_char_p, ctypes.c_size_t]
    buffer = ctypes.create_string_buffer(1)
    while (length := function(buffer, len(buffer))) >= len(buffer):
        buffer = ctypes.create_string_buffer(2 * length)  # other threads may be adding to it
    return buffer.value.decode(errors="replace")


def _read_lines(function: Any) -> list[list[str]]:
    return [line.split("\t") for line in _read_text(function).splitlines()]


def attach() -> None:
    """Accelerates the packages that have been imported since this one.

    Only a program that links GEOS itself needs this, such as QGIS. Elsewhere it is automatic.
    """
    _attach(_library, stacklevel=3)


def set_mode(mode: Literal["on", "off", "verify"]) -> None:
    """Turns geos-turbo on or off in this process, or has it verify every call against GEOS.

    In verify mode each call runs both ways and returns GEOS's answer; report() gives the verdict.
    Call this while no other thread is using GEOS.
    """
    if mode not in ("on", "off", "verify"):
        raise ValueError(f"the mode must be 'on', 'off' or 'verify', not {mode!r}")
    if _library.geos_turbo_set_mode(mode.encode()) != 0:
        raise RuntimeError("this process was started with GEOS_TURBO=off, which cannot be undone")


def report() -> str:
    """Returns this process's statistics as text, with the verdict on any verified calls."""
    return _read_text(_library.geos_turbo_report)


def stats() -> dict[str, dict[str, int]]:
    """Returns this process's calls since the import, by GEOS function and then by route.

    The route "engine" counts the calls that geos-turbo answered. Any other is a reason why calls
    went to GEOS. For example: {"GEOSisValid": {"engine": 1380, "empty": 4}}.
    """
    counts: dict[str, dict[str, int]] = {}
    for function, route, calls in _read_lines(_library.geos_turbo_stats):
        counts.setdefault(function, {})[route] = int(calls)
    return counts


def resident_stats() -> dict[str, int]:
    """Returns the hits, builds, evictions, bytes and peak_bytes of the resident indexes."""
    return {name: int(number) for name, number in _read_lines(_library.geos_turbo_resident_stats)}


_library = _load()
_library.geos_turbo_version.restype = ctypes.c_char_p
__version__: str = _library.geos_turbo_version().decode()
stats()  # starts the counting
_reach_workers()
