#!/usr/bin/env python3
"""Fails if an ELF file needs newer system libraries than RHEL 8 has.

Usage: symbol_versions.py FILE...
"""

from __future__ import annotations

import re
import subprocess
import sys

NEWEST = {"GLIBC": (2, 28), "GLIBCXX": (3, 4, 25), "CXXABI": (1, 3, 11), "GCC": (7, 0, 0)}


def too_new(file: str) -> list[str]:
    command = ["readelf", "--wide", "--version-info", file]
    listing = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    needed = re.findall(r"Name: ([A-Z]+)_(\S+)", listing.partition("Version needs")[2])
    if not needed:
        sys.exit(f"{file} names no symbol versions")
    return [
        f"{family}_{version}"
        for family, version in needed
        if not re.fullmatch(r"[\d.]+", version)
        or tuple(map(int, version.split("."))) > NEWEST.get(family, ())
    ]


if __name__ == "__main__":
    faults = [f"{file} needs {version}" for file in sys.argv[1:] for version in too_new(file)]
    if faults or len(sys.argv) < 2:
        sys.exit("\n".join(faults) or __doc__)
