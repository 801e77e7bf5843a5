#!/usr/bin/env python3
"""The cost and the solving time of ncfrs-vroom beside those of VROOM, at equal flags.

It needs pyvroom's command `vroom` beside this Python. The days are uniform, with loads, and half of
them have windows.
"""

import json
import math
import statistics
import subprocess
import sys
from pathlib import Path
from random import Random
from typing import Any

import runs

PROGRAMS = [f"{runs.NCFRS}-vroom", str(Path(sys.executable).with_name("vroom"))]
LEVELS = {10: [0, 5], 30: [0, 5], 100: [0, 2, 5], 400: [0, 2]}
DAYS = 4


def day(count: int, seed: int) -> str:
    draw = Random(seed)
    points = [(draw.uniform(0, 3000), draw.uniform(0, 3000)) for _ in range(count + 1)]
    jobs: list[dict[str, Any]] = []
    for at in range(1, count + 1):
        jobs.append({"id": at, "location_index": at, "delivery": [draw.randint(1, 9)]})
        if seed % 2:
            opens = draw.randint(0, 20_000)
            jobs[-1] |= {"service": 200, "time_windows": [[opens, opens + 7000]]}
    van = {"start_index": 0, "end_index": 0, "capacity": [80]}
    vans = [{"id": at, **van} for at in range(count // 12 + 2)]
    durations = [[round(math.dist(a, b)) for b in points] for a in points]
    return json.dumps({"vehicles": vans, "jobs": jobs, "matrix": durations})


def summary(program: str, text: str, level: int) -> Any:
    command = [program, "-t", "2", "-x", str(level)]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    own = json.loads(done.stdout)["summary"]
    if own["unassigned"]:
        raise SystemExit(f"{program} left a job unassigned")
    return own


def main() -> None:
    print("jobs", "-x", "our cost against VROOM's", "our ms", "VROOM's ms", sep="\t")
    for count, levels in LEVELS.items():
        days = [day(count, seed) for seed in range(DAYS)]
        for level in levels:
            ours, theirs = ([summary(it, text, level) for text in days] for it in PROGRAMS)
            pairs = zip(ours, theirs, strict=True)
            excess = statistics.mean(a["cost"] / b["cost"] - 1 for a, b in pairs)
            times = [
                statistics.mean(it["computing_times"]["solving"] for it in own)
                for own in (ours, theirs)
            ]
            print(count, level, f"{excess:+.1%}", *(f"{it:.0f}" for it in times), sep="\t")


if __name__ == "__main__":
    main()
