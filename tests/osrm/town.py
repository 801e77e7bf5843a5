"""A made-up town of one-way streets on a grid, and a real OSRM server for it."""

from __future__ import annotations

import math
import os
import random
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

SIDE = 14
SOUTH, WEST, STEP = 48.0, 11.0, 0.002

Position = tuple[float, float]
"""The longitude, then the latitude."""


def build(folder: Path, profile: str = "car") -> Path:
    """Inner streets are one-way, in turns; the ring around the town is two-way."""
    lines = ['<osm version="0.6">']
    for node in range(SIDE * SIDE):
        lat, lon = SOUTH + STEP * (node // SIDE), WEST + STEP * (node % SIDE)
        lines.append(f'<node id="{node + 1}" version="1" lat="{lat:.6f}" lon="{lon:.6f}"/>')
    rows = [range(row * SIDE, (row + 1) * SIDE) for row in range(SIDE)]
    columns = [range(column, SIDE * SIDE, SIDE) for column in range(SIDE)]
    for way, nodes in enumerate(rows + columns):
        one_way = "no" if way % SIDE in (0, SIDE - 1) else ("yes", "-1")[way % 2]
        lines.append(f'<way id="{way + 1}" version="1">')
        lines += [f'<nd ref="{node + 1}"/>' for node in nodes]
        lines.append(f'<tag k="highway" v="residential"/><tag k="oneway" v="{one_way}"/></way>')
    (folder / "town.osm").write_text("\n".join([*lines, "</osm>"]))
    osrm = Path(os.environ["OSRM"])
    rules = osrm / f"share/profiles/{profile}.lua"
    steps: list[list[str | Path]] = [
        [osrm / "bin/osrm-extract", "--threads=1", "--profile", rules, "town.osm"],
        [osrm / "bin/osrm-contract", "--threads=1", "town.osrm"],
    ]
    for step in steps:
        subprocess.run(step, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "town.osrm"


def addresses(count: int) -> list[Position]:
    draw = random.Random(1)
    span = STEP * (SIDE - 1)
    return [
        (round(WEST + draw.uniform(0, span), 6), round(SOUTH + draw.uniform(0, span), 6))
        for _ in range(count)
    ]


def metres(start: Position, end: Position) -> float:
    east = (end[0] - start[0]) * math.cos(math.radians(start[1]))
    return 111_195 * math.hypot(east, end[1] - start[1])


def is_on_a_street(start: Position, end: Position) -> bool:
    """Whether the straight line between the two runs along a street."""
    for origin, one, other in zip((WEST, SOUTH), start, end, strict=True):
        street = origin + STEP * round((one - origin) / STEP)
        if abs(one - street) < 3e-6 and abs(other - street) < 3e-6:
            return True
    return False


@contextmanager
def serve(town: Path, *limits: str) -> Iterator[str]:
    """The URL of a running osrm-routed."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    program = Path(os.environ["OSRM"]) / "bin/osrm-routed"
    flags = ["--ip=127.0.0.1", f"--port={port}", "--threads=1", "--verbosity=ERROR", *limits]
    with subprocess.Popen([program, *flags, town]) as server:
        try:
            wait_for(port)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


def wait_for(port: int) -> None:
    for _ in range(1200):
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise RuntimeError("osrm-routed did not start")
