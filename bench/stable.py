#!/usr/bin/env python3
"""A stable re-plan beside a plan made anew, after 4% of a day's stops have come in late.

It prints the old stops that change vehicle, the extra cost and, where routes have a shift, the
arrivals that move by less than 2% of it. Other flags go to the re-plan.
"""

import argparse
import json
import random
import re
import statistics
import tempfile
from pathlib import Path
from typing import Any

import runs

NEW_SHARE = 0.04
STEADY_SHARE = 0.02
LEAST_STOPS = 300


def section(text: str, name: str) -> list[list[float]]:
    """A VRPLIB section's rows, without their node numbers. The depot's comes first."""
    rows = re.search(rf"{name}_SECTION\s*\n([-\d.\s]+)", text)
    lines = rows[1].splitlines() if rows else []
    return [[float(cell) for cell in line.split()[1:]] for line in lines if line.strip()]


def figure(text: str, name: str) -> float:
    found = re.search(rf"(?m)^{name}\s*:\s*([\d.]+)", text)
    return float(found[1]) if found else 0.0


def as_json(instance: Path) -> dict[str, Any]:
    text = instance.read_text()
    rows = zip(section(text, "NODE_COORD"), section(text, "DEMAND"), strict=True)
    depot, *stops = [
        {"id": str(number), "x": x, "y": y, "demand": demand}
        for number, ((x, y), (demand,)) in enumerate(rows)
    ]
    vehicle: dict[str, Any] = {"capacity": figure(text, "CAPACITY")}
    if windows := section(text, "TIME_WINDOW"):
        vehicle["shift"] = windows[0]
        for stop, window in zip(stops, windows[1:], strict=True):
            stop |= {"window": window, "service_time": figure(text, "SERVICE_TIME")}
    return {"depot": depot, "vehicles": [vehicle], "stops": stops}


def solve(day: dict[str, Any], plan: Path, flags: list[str]) -> dict[str, Any]:
    path = plan.with_name("day.json")
    path.write_text(json.dumps(day))
    result = runs.ncfrs(["solve", str(path), "--threads", "1", *flags], plan)
    if isinstance(result, str) or result["unserved"]:
        raise SystemExit(result if isinstance(result, str) else "a stop is unserved")
    return result


def compare(day: dict[str, Any], seed: int, flags: list[str]) -> list[float]:
    """In percent: the stops moved, the extra cost, and the steady arrivals."""
    old = random.Random(seed).sample(day["stops"], round((1 - NEW_SHARE) * len(day["stops"])))
    with tempfile.TemporaryDirectory() as folder:
        earlier, plan = Path(folder) / "earlier.json", Path(folder) / "plan.json"
        solve(day | {"stops": old}, earlier, [])
        anew = solve(day, plan, [])
        stable = solve(day, plan, ["--initial", str(earlier), "--stable", *flags])
    shift = day["vehicles"][0].get("shift", [0, float("inf")])
    moved = sum(change["kind"] == "moved" for change in stable["changes"])
    limit = STEADY_SHARE * (shift[1] - shift[0])
    unsteady = sum(abs(change["delay"]) >= limit for change in stable["changes"])
    shares = [moved / len(old), stable["cost"] / anew["cost"] - 1, 1 - unsteady / len(old)]
    return [100 * share for share in shares]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, default=1)
    options, flags = parser.parse_known_args()
    print(f"{'':16}{'moved':>8}{'cost':>8}{'steady':>8}")
    rows = []
    for instance in runs.instances([options.folder]):
        day = as_json(instance)
        for seed in range(options.seeds if len(day["stops"]) >= LEAST_STOPS else 0):
            rows.append(compare(day, seed, flags))
            print(f"{instance.stem:16}" + "".join(f"{share:7.2f}%" for share in rows[-1]))
    means = [statistics.mean(column) for column in zip(*rows, strict=True)]
    print(f"{'mean':16}" + "".join(f"{share:7.2f}%" for share in means))


if __name__ == "__main__":
    main()
