#!/usr/bin/env python3
"""A start from an earlier plan beside a cold start, on generated days of 1,000 stops.

Of each day's stops 2.5% are cancelled and as many added. It prints the cost from the earlier plan
after 0.1 s, relative to that of a cold start after 1 s.
"""

import argparse
import random
import tempfile
from pathlib import Path

import days
import runs

STOPS, REPLACED = 1000, 25
CAPACITIES = [50, 100, 250]


def cost(day: str, plan: Path, seconds: float, *flags: str) -> float:
    result = runs.ncfrs(
        ["solve", day, "--threads", "1", "--time-limit", str(seconds), *flags], plan
    )
    if isinstance(result, str):
        raise SystemExit(result)
    return float(result["cost"])


def compare(folder: Path, seed: int, earlier_seconds: float) -> float:
    rng, capacity = random.Random(seed), CAPACITIES[seed % len(CAPACITIES)]
    stops, earlier = days.stops(rng, STOPS), folder / "earlier.json"
    cost(days.write(folder / "day.json", stops, capacity), earlier, earlier_seconds)
    added = [days.stop(rng, f"new {number}") for number in range(REPLACED)]
    changed = days.write(folder / "changed.json", stops[REPLACED:] + added, capacity)
    warm = cost(changed, folder / "plan.json", 0.1, "--initial", str(earlier))
    return 100 * (warm / cost(changed, folder / "plan.json", 1) - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=9)
    parser.add_argument("--earlier", type=float, default=1, help="seconds for the earlier plan")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        excesses = [compare(Path(folder), seed, options.earlier) for seed in range(options.days)]
    print(" ".join(f"{excess:+.2f}%" for excess in excesses))
    print(f"mean {sum(excesses) / len(excesses):+.3f}%")


if __name__ == "__main__":
    main()
