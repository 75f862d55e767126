#!/usr/bin/env python3
"""Remakes countries.hex.xz and provinces.hex.xz from the Natural Earth map that QGIS ships."""

import argparse
import lzma
import sqlite3
from contextlib import closing
from pathlib import Path

# Output name: table, and the ISO 3166 codes of the countries to take from it.
EXTRACTS = {
    "countries": ("countries", "US NO SE BR ZA LS IT SM FR DE CH AT"),
    "provinces": ("states_provinces", "BR FR DE CH AT"),
}
# Bytes of a GeoPackage header's envelope, by the three flag bits that describe it.
ENVELOPE_BYTES = (0, 32, 48, 48, 64)


def wkb_of(blob: bytes) -> bytes:
    """Strips the GeoPackage header from a geometry."""
    return blob[8 + ENVELOPE_BYTES[blob[3] >> 1 & 7] :]


def hex_lines(database: sqlite3.Connection, table: str, codes: str) -> str:
    """Returns the geometries of these countries, in the order of their codes."""
    query = f"SELECT geom FROM {table} WHERE iso_a2 = ? ORDER BY fid"
    return "".join(
        wkb_of(blob).hex().upper() + "\n"
        for code in codes.split()
        for (blob,) in database.execute(query, (code,))
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "source",
        nargs="?",
        type=Path,
        default=Path("/usr/share/qgis/resources/data/world_map.gpkg"),
        help="world_map.gpkg (default: the one in Debian's qgis-common)",
    )
    source: Path = parser.parse_args().source
    if not source.is_file():
        parser.error(f"{source} is missing; Debian has it in qgis-common")
    uri = f"{source.resolve().as_uri()}?immutable=1"
    with closing(sqlite3.connect(uri, uri=True)) as database:
        for name, (table, codes) in EXTRACTS.items():
            text = hex_lines(database, table, codes).encode()
            packed = lzma.compress(text, preset=6 | lzma.PRESET_EXTREME)
            Path(__file__).with_name(f"{name}.hex.xz").write_bytes(packed)


if __name__ == "__main__":
    main()
