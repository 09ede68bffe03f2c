"""Formats of records that can be told by their opening, but are not read."""

import re

from quakebook.building.problems import InputError, Place, refusal
from quakebook.messages import msg

_READ = msg("Readable are PEER AT2, ESM ASCII, and text with two columns of time and acceleration.")
_OPENINGS = {
    "K-NET/KiK-net": rb"Origin Time.*Scale Factor",
    "COSMOS/CSMIP": rb"(?i)\s*(un)?corrected accel\w+.*(points of accel|chan\s+\d|format v)",
    "USGS SMC": rb"\d (UN)?CORRECTED ACCELEROGRAM",
    "GeoNet V1A/V2A": rb"(?i)\s*(un)?corrected accelerogram.*GNS",
    "GSE2": rb"(.*\n)?WID2 ",
    "SLIST/TSPAIR": rb"TIMESERIES \S+, \d+ samples",
    "miniSEED": rb"\d{6}[DRQM][ \0]|MS\x03",
    "SAC": rb".*-12345(\.0*)?\s+-12345",
    "XLSX/ZIP": rb"PK\x03\x04",
    "XLS": rb"\xd0\xcf\x11\xe0",
    "HDF5/ASDF": rb"\x89HDF",
    "MATLAB": rb"MATLAB \d",
    "gzip": rb"\x1f\x8b",
}


def known_format(content: bytes, file: str) -> InputError | None:
    opening = content[:1500].removeprefix(b"\xef\xbb\xbf")
    if name := next((name for name, mark in _OPENINGS.items() if re.match(mark, opening, re.DOTALL)), None):
        return refusal(Place(file), msg("This looks like a {name} file. {read}", name=name, read=_READ))
    return None
