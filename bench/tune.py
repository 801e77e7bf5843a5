#!/usr/bin/env python3
"""Searches the settings of crates/search/src/data/tuning.rs on generated days.

Each trial plans one day twice, with the settings scaled at random and the opposite way, and moves
them towards the better of the two (SPSA: Spall, 1992). Judge the result on other days.

    make driver TUNING=1
    bench/tune.py windows --minutes 5 longest_string=7.0 seed_neighbours=12 orders/0=0.15
"""

import argparse
import json
import math
import os
import random
import tempfile
import time
from pathlib import Path

import days
import runs

KINDS = {"windows": days.with_windows, "plain": days.mixed_layout}
# In logarithms: how far a trial strays, and how far a usual difference moves a setting at first.
SPREAD = 0.35
RATE = 0.025


def settings(start: dict[str, float], shifts: dict[str, float]) -> dict[str, float]:
    """Whole numbers stay whole."""
    scaled = {name: value * math.exp(shifts[name]) for name, value in start.items()}
    return {
        name: round(value) if isinstance(start[name], int) else float(f"{value:.3g}")
        for name, value in scaled.items()
    }


def cost(day: Path, values: dict[str, float], limit: float) -> float:
    os.environ["NCFRS_TUNING"] = json.dumps({f"/{name}": value for name, value in values.items()})
    return float(runs.drive([str(day), "--time-limit", str(limit)])[0]["cost"])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("settings", nargs="+", metavar="NAME=VALUE")
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--stops", type=int, default=400)
    parser.add_argument("--time-limit", type=float, default=0.2)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_intermixed_args()

    pairs = (setting.split("=") for setting in options.settings)
    start = {name: json.loads(value) for name, value in pairs}
    shifts, rng = dict.fromkeys(start, 0.0), random.Random(options.seed)
    began, usual, trials = time.monotonic(), 0.0, 0
    with tempfile.TemporaryDirectory() as folder:
        day = Path(folder) / "day.json"
        while (left := 1 - (time.monotonic() - began) / (60 * options.minutes)) > 0:
            day.write_text(json.dumps(KINDS[options.kind](rng, options.stops)))
            signs = {name: rng.choice([-1, 1]) for name in start}
            tried = [{n: shifts[n] + way * SPREAD * signs[n] for n in start} for way in (1, -1)]
            one, other = (cost(day, settings(start, each), options.time_limit) for each in tried)
            gain, trials = math.log(other / one), trials + 1
            usual += (abs(gain) - usual) / min(trials, 30)
            pull = max(-2.0, min(2.0, gain / (usual or 1.0)))
            for name in start:
                shifts[name] += RATE * math.sqrt(left) * pull * signs[name]
    print(f"after {trials} trials:")
    print(*(f"{name}={value}" for name, value in settings(start, shifts).items()))


if __name__ == "__main__":
    main()
