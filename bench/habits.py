#!/usr/bin/env python3
"""Plans the last days of some histories, each from the days before it, and compares the real plans.

The weight of habits is 1. Flags after `--` are those of the days.

    bench/habits.py data/habits/carrier --last 19 -- --city data/habits/carrier-city.csv
"""

import argparse
import json
import statistics
import tempfile
from itertools import pairwise
from pathlib import Path
from typing import Any

import runs

WAYS = ("shortest", "counting", "network")
Plan = dict[str, Any]


def legs(plan: Plan) -> set[tuple[str, str]]:
    used = (route["stops"] for route in plan["routes"] if route["stops"])
    return {leg for stops in used for leg in pairwise(["", *stops, ""])}


def on_another_route(real: Plan, ours: Plan) -> float:
    """Routes are matched greedily by the smallest difference. The depot counts as a stop."""
    one, other = ([set(it["stops"]) for it in plan["routes"]] for plan in (real, ours))
    stops, differing = len(set().union(*one, *other)), set()
    while one and other:
        pairs = ((len(a ^ b), i, j) for i, a in enumerate(one) for j, b in enumerate(other))
        _, first, second = min(pairs)
        differing |= one.pop(first) ^ other.pop(second)
    return len(differing.union(*one, *other)) / (stops + 1)


def wrong_drivers(real: Plan, ours: Plan) -> list[bool]:
    drivers = {stop: route["vehicle"] for route in ours["routes"] for stop in route["stops"]}
    named = (route for route in real["routes"] if "vehicle" in route)
    return [drivers.get(stop) != route["vehicle"] for route in named for stop in route["stops"]]


def replay(folder: Path, last: int, way: str, flags: list[str], solve: list[str]) -> list[Any]:
    """The real plan and ours for each day. The habits grow by one day at a time."""
    plans = sorted(folder.resolve().glob("*.plan.json"))
    days = [plan.with_name(plan.name.replace(".plan", "")) for plan in plans]
    with tempfile.TemporaryDirectory() as scratch:
        past, habits, pairs = Path(scratch) / "past", Path(scratch) / "habits.json", []
        past.mkdir()
        for file in days[:-last] + plans[:-last]:
            (past / file.name).symlink_to(file)
        learning = ["--method", "counting" if way == "shortest" else way, *flags]
        runs.learn(past, habits, learning)
        for day, real in zip(days[-last:], plans[-last:], strict=True):
            weight = ["--habits", str(habits), "--habit-weight", str(int(way != "shortest"))]
            ours = runs.ncfrs(["solve", str(day), *weight, *flags, *solve], past / "plan.json")
            if isinstance(ours, str) or ours["familiarity"]["by_network"] != (way == "network"):
                raise SystemExit(ours if isinstance(ours, str) else ours["warnings"])
            pairs.append((json.loads(real.read_text()), ours))
            runs.learn(day, habits, ["--habits", str(habits), *learning])
    return pairs


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--last", type=int, default=10)
    parser.add_argument("--ways", nargs="+", choices=WAYS, default=WAYS)
    parser.add_argument("--iterations", help="in place of the default time limit")
    parser.add_argument("--seed", default="0")
    words, flags = runs.command_line()
    options = parser.parse_args(words)
    solve = ["--threads", "1", "--seed", options.seed]
    solve += ["--iterations", options.iterations] if options.iterations else []

    print("way", "wrong driver", "on another route", "legs missed", sep="\t")
    for way in options.ways:
        replays = (replay(folder, options.last, way, flags, solve) for folder in options.folders)
        pairs = [pair for each in replays for pair in each]
        wrong = [each for pair in pairs for each in wrong_drivers(*pair)]
        moved = statistics.mean(on_another_route(*pair) for pair in pairs)
        missed = statistics.mean(len(legs(a) - legs(b)) / len(legs(a)) for a, b in pairs)
        drivers = f"{statistics.mean(wrong):.2%}" if wrong else "-"
        print(way, drivers, f"{moved:.1%}", f"{missed:.1%}", sep="\t", flush=True)


if __name__ == "__main__":
    main()
