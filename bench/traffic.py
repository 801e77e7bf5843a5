#!/usr/bin/env python3
"""Days with periods: the gap on a published set, and what a rush hour does to ordinary days.

The set is Rascoussier's Lera2026, whose cost is the routes' duration. Flags after `--` are those of
the ordinary days.
"""

import argparse
import json
import math
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import runs

Json = dict[str, Any]
RUSH_HOUR = ["--traffic", "07:00-09:00=0.6,16:00-18:00=0.7"]


def as_day(source: Json) -> Json:
    """A leg's class of road has a speed for each period."""
    points, windows = source["coordinates"], source["time_windows"]

    def durations(period: int) -> list[list[float]]:
        speeds = [by_period[period] for by_period in source["speeds"]]
        return [
            [
                0 if start == end else math.dist(start, end) / speeds[int(road)]
                for end, road in zip(points, roads, strict=True)
            ]
            for start, roads in zip(points, source["road_classes"], strict=True)
        ]

    rows = zip(points, source["demands"], source["service_times"], windows, strict=True)
    stops = [
        {"id": str(at), "x": x, "y": y, "demand": demand, "service_time": stay, "window": window}
        for at, ((x, y), demand, stay, window) in enumerate(rows)
    ]
    fleet = {"count": source["num_vehicles"], "capacity": source["vehicle_capacity"]}
    fleet |= {"cost_per_distance": 0, "cost_per_time": 1}
    starts = enumerate(source["periods"])
    periods = [{"from": start, "durations": durations(at)} for at, start in starts]
    day = {"version": 3, "depot": stops[0], "stops": stops[1:]}
    return day | {"vehicles": [fleet], "periods": periods}


def checked(day: Path, plan: Path, flags: list[str]) -> Json:
    """The schedule of a plan's routes, whether or not they keep the rules."""
    output = plan.with_name("checked.json")
    output.unlink(missing_ok=True)
    command = [runs.NCFRS, "check", str(day), str(plan), *flags, "--quiet", "-o", str(output)]
    subprocess.run(command, capture_output=True, check=False)
    result: Json = json.loads(output.read_text())
    return result


def published(folder: Path, limit: float, seeds: int, work: Path) -> None:
    day, draft, all_gaps = work / "day.json", work / "draft.json", []
    for path in runs.instances([folder]):
        source, best = json.loads(path.read_text()), runs.reference_cost(path)
        day.write_text(json.dumps(as_day(source)))
        routes = [{"stops": list(map(str, route))} for route in source["best_routes"]]
        draft.write_text(json.dumps({"routes": routes}))
        flags = ["--threads", "1", "--time-limit", str(limit), "--seed"]
        plans = [runs.complete_plan(day, [*flags, str(seed)]) for seed in range(seeds)]
        gaps = [100 * (plan["cost"] / best - 1) for plan in plans]
        all_gaps += gaps
        shown = " ".join(f"{gap:7.2f}" for gap in gaps)
        print(f"{path.stem:18} best {best:10.3f}, {checked(day, draft, [])['cost']:10.3f} {shown}")
    print(f"at {limit} s: mean {statistics.mean(all_gaps):.2f}%, worst {max(all_gaps):.2f}%")


def ordinary(days: list[Path], flags: list[str], seeds: int, work: Path) -> None:
    rows, path = [], work / "plan.json"
    for day in days:
        for seed in range(seeds):
            own = [*flags, "--threads", "1", "--seed", str(seed)]
            blind, wary = (runs.complete_plan(day, own + more) for more in ([], RUSH_HOUR))
            path.write_text(json.dumps(blind))
            faults = checked(day, path, flags + RUSH_HOUR).get("violations", [])
            late = [fault["amount"] / 60 for fault in faults if fault["kind"] == "time-window"]
            broken = len({fault["vehicle"] for fault in faults if fault["kind"] != "cost"})
            stops = sum(len(route["stops"]) for route in blind["routes"])
            rows.append(
                {
                    "stops": stops,
                    "late stops": len(late),
                    "minutes late at most": max(late, default=0),
                    "routes": len(blind["routes"]),
                    "routes that break a rule": broken,
                    "% dearer with traffic": 100 * (wary["cost"] / blind["cost"] - 1),
                    "times as long a step": blind["stats"]["iterations"]
                    / wary["stats"]["iterations"],
                }
            )
    for name in rows[0]:
        column = [row[name] for row in rows]
        print(f"{name}: mean {statistics.mean(column):.2f}, {min(column):.2f} to {max(column):.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("days", type=Path, nargs="*", help="ordinary days, on the clock")
    parser.add_argument("--published", type=Path, metavar="FOLDER")
    parser.add_argument("--time-limit", type=float, default=5, help="for the published days")
    parser.add_argument("--seeds", type=int, default=3)
    words, flags = runs.command_line()
    options = parser.parse_args(words)
    with tempfile.TemporaryDirectory() as work:
        if options.published:
            published(options.published, options.time_limit, options.seeds, Path(work))
        if options.days:
            ordinary(options.days, flags, options.seeds, Path(work))


if __name__ == "__main__":
    main()
