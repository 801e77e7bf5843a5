#!/usr/bin/env python3
"""Shows what share of the steps a second each of the dispatchers' rules keeps.

It takes published days with windows, gives each one rule at a time, and makes a fixed number of
steps. Figures are the mean and the least over the days.

    bench/rule_speed.py data/time-windows --before /path/to/another/ncfrs
"""

import argparse
import json
import math
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

import fitted_rules
import runs
from fitted_rules import Day


def one_of(day: Day) -> None:
    """A tenth of the stops could be served at the place and time of some other stop instead."""
    for stop in day.random.sample(day.nodes[1:], len(day.nodes) // 10):
        other = day.random.choice(day.nodes[1:])
        stop["one_of"] = stop["id"]
        place = {name: other[name] for name in ("x", "y", "window")}
        day.json["stops"].append(stop | place | {"id": f"{stop['id']} instead"})


def split(day: Day) -> None:
    """Five orders are half as large again as a van."""
    for stop in day.random.sample(day.nodes[1:], 5):
        stop.update(split=True, demand=[1.5 * day.van["capacity"][0]])


def preferred(day: Day) -> None:
    """A fifth of the stops prefer the van of their published route, for the price of a mean leg."""
    price = day.reference / len(day.nodes)
    for number, route in enumerate(day.routes, 1):
        for stop in (day.nodes[n] for n in route if day.random.random() < 0.2):
            stop.update(preferred_vehicles=[str(number)], cost_per_other_vehicle=price)


def must_be_used(day: Day) -> None:
    """There are a fifth more vans than the published plan has, and all must drive."""
    day.van.update(count=math.ceil(1.2 * len(day.routes)), must_be_used=True)


def min_stops(day: Day) -> None:
    """A route has at least two thirds of the published mean."""
    day.van["min_stops"] = round(2 / 3 * len(day.nodes) / len(day.routes))


def compact(day: Day) -> None:
    day.json["compact"] = True


def unloading(day: Day) -> None:
    """Every stop hands over its load, which goes to a tip a little way from the depot."""
    for stop in day.nodes[1:]:
        stop["pickup"], stop["demand"] = stop["demand"], [0]
    tip = day.nodes[0] | {"id": "tip", "x": day.nodes[0]["x"] + 5}
    day.json["depots"] = [day.json.pop("depot"), tip]
    day.van.update(start="0", end="0", reload_places=["tip"], max_reloads=0, must_unload=True)
    day.van["shift"][1] += 10


def docks(day: Day) -> None:
    """A quarter of the vans can load at once, each for as long as one service takes."""
    loading = day.nodes[1]["service_time"]
    day.van.update(docks=math.ceil(len(day.routes) / 4), loads_at_start=True, loading_time=loading)
    for window in (stop["window"] for stop in day.nodes[1:]):
        window[:] = [time + 4 * loading for time in window]
    day.van["shift"][1] += 4 * loading


FITTED = (fitted_rules.together, fitted_rules.after, fitted_rules.visit, fitted_rules.incompatible)
OTHERS = (one_of, split, preferred, must_be_used, min_stops, compact, unloading, docks)
RULES = {rule.__name__: rule for rule in (*FITTED, *OTHERS)}


def measure(
    path: Path, rule: Callable[[Day], None] | None, steps: int, program: str = runs.NCFRS
) -> tuple[float, float]:
    """The steps a second of the search, and the percentage above the bare day's best distance."""
    day = Day(path, "dimacs")
    day.json["version"] = 3
    if rule:
        rule(day)
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "day.json").write_text(json.dumps(day.json))
        flags = ["--threads", "1", "--iterations", str(steps), "--start", "savings"]
        plan = runs.complete_plan(file, flags, program)
    return steps / plan["stats"]["seconds"]["search"], 100 * (plan["distance"] / day.reference - 1)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rules", nargs="*", default=list(RULES), choices=RULES)
    parser.add_argument("--steps", type=int, default=150_000)
    parser.add_argument("--before", help="another build, to run the bare days")
    options = parser.parse_args()

    paths = runs.instances([options.folder])
    rows = [("none", None, runs.NCFRS), *((it, RULES[it], runs.NCFRS) for it in options.rules)]
    rows += [("none, before", None, options.before)] if options.before else []
    print("rule", "steps a second", "mean share", "least share", "distance", sep="\t")
    for name, rule, program in rows:
        # The bare day runs beside each, since a machine's speed drifts.
        bare = [measure(path, None, options.steps)[0] for path in paths]
        results = [measure(path, rule, options.steps, program) for path in paths]
        shares = [rate / own for (rate, _), own in zip(results, bare, strict=True)]
        rate, gap = map(statistics.mean, zip(*results, strict=True))
        cells = [f"{statistics.mean(shares):.0%}", f"{min(shares):.0%}", f"{gap:+.2f}%"]
        print(name, f"{rate:.0f}", *cells, sep="\t", flush=True)


if __name__ == "__main__":
    main()
