#!/usr/bin/env python3
"""Gives ncfrs-vroom and VROOM the same inputs, and reports where they differ.

Usage: against_vroom.py PROGRAM COUNT [FIRST SEED], where pyvroom is installed.
"""

from __future__ import annotations

import copy
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import vroom
from inputs import FORCED, TIMESTAMP, Json, Maker

# With a server named for no real profile, VROOM has none to call.
NO_SERVER = ["-a", "none:127.0.0.1", "-p", "none:9"]
CASES = Path(__file__).parent.parent / "io/cases/vroom"


def theirs(day: Json, flags: list[str]) -> tuple[int, Json]:
    """VROOM's command ends its process, so it gets a fork."""
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "output.json")
        child = os.fork()
        if child == 0:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            try:
                vroom.main(["vroom", "-t1", "-o", str(output), *NO_SERVER, *flags, json.dumps(day)])
            finally:
                os._exit(0)
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        return code, json.loads(output.read_text() or "{}")


def ours(day: Json, flags: list[str]) -> tuple[int, Json]:
    command = [sys.argv[1], *NO_SERVER, *flags]
    done = subprocess.run(command, input=json.dumps(day), capture_output=True, text=True)
    return done.returncode, json.loads(done.stdout or "{}")


def differences(one: Any, other: Any, path: str = "") -> Iterator[str]:
    if isinstance(one, dict) and isinstance(other, dict):
        for key in sorted(one.keys() | other.keys()):
            pair = [one.get(key), other.get(key)]
            if key in ("violations", "unassigned") and all(isinstance(it, list) for it in pair):
                # VROOM lists these in the order of a hash table.
                pair = [
                    sorted(it or [], key=lambda it: json.dumps(it, sort_keys=True)) for it in pair
                ]
            if key != "computing_times":
                yield from differences(pair[0], pair[1], f"{path}.{key}")
    elif isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        for at, items in enumerate(zip(one, other, strict=True)):
            yield from differences(items[0], items[1], f"{path}[{at}]")
    elif one != other and not (isinstance(one, float) and abs(one - other) < 1e-12):
        yield f"{path}: {one} against {other}"


def order(route: Json) -> list[Any]:
    return [route["vehicle"], *((step["type"], step.get("id")) for step in route["steps"])]


def with_steps(day: Json, output: Json) -> Json:
    day = copy.deepcopy(day)
    routes = {route["vehicle"]: route["steps"] for route in output["routes"]}
    for vehicle in day["vehicles"]:
        vehicle["steps"] = routes.get(vehicle["id"], [])
    return day


def rank(output: Json) -> tuple[int, int, int]:
    summary = output["summary"]
    return -summary["priority"], summary["unassigned"], summary["cost"]


def later(value: Any, key: str = "") -> Any:
    """The same with its times of day a week after 0, where VROOM's plan mode is at its best."""
    if isinstance(value, dict):
        return {own: later(item, own) for own, item in value.items()}
    elif isinstance(value, list):
        return [later(item, key) for item in value]
    elif isinstance(value, int) and (key.startswith("time_window") or key in FORCED):
        return value % TIMESTAMP + 600_000
    return value


def aims(output: Json) -> tuple[int, int, int]:
    """What plan mode minimises: time outside windows, then routes' lengths, then their starts."""
    routes = [route["steps"] for route in output["routes"]]
    return (
        sum(it.get("duration", 0) for it in output["summary"]["violations"]),
        sum(steps[-1]["arrival"] - steps[0]["arrival"] for steps in routes),
        sum(step["arrival"] + step["waiting_time"] for steps in routes for step in steps),
    )


def keeps_forced_times(day: Json, output: Json) -> bool:
    """Whether each step starts within the bounds that the input sets, and after the one before."""
    given = [vehicle["steps"] for vehicle in day["vehicles"] if vehicle.get("steps")]
    for steps, route in zip(given, output["routes"], strict=True):
        ready, skipped = 0, steps[0]["type"] != "start"
        for own, step in zip([{}] * skipped + steps, route["steps"], strict=False):
            start = step["arrival"] + step["waiting_time"]
            at, after, before = (own.get(key, start) for key in FORCED)
            if not max(ready, after) <= start == at <= before:
                return False
            ready = start + step["setup"] + step["service"]
    return True


def excuse(day: Json, flags: list[str], own: Json, their: Json) -> str | None:
    """Why VROOM is the one that is wrong, if that can be shown."""
    if own.get("code") != 0:
        return None
    elif not flags:
        checked = theirs(later(day), ["-c"])[1] if their.get("code") == 2 else {}
        causes = {
            it["cause"] for it in checked.get("summary", {}).get("violations", [{"cause": ""}])
        }
        return (
            "VROOM refuses steps that its plan mode takes" if causes <= {"missing_break"} else None
        )
    elif not any(differences(ours(later(day), flags)[1], theirs(later(day), flags)[1])):
        return "VROOM's plan mode agrees once all times are moved"
    elif not keeps_forced_times(day, own):
        return None
    elif "Infeasible route" in their.get("error", ""):
        return "VROOM's plan mode finds no times, though ours keep to the steps"
    elif their.get("code") == 0 and aims(own) < aims(their):
        return "VROOM's plan mode does worse by its own aims"
    return None


def faults(day: Json, flags: list[str], tally: Counter[str]) -> Iterator[str]:
    (code, own), (their_code, their) = ours(day, flags), theirs(day, flags)
    if (code != their_code or (flags and code == 0 and any(differences(own, their)))) and (
        reason := excuse(day, flags, own, their)
    ):
        tally[reason] += 1
        return
    elif code != their_code or own.get("code") != code:
        yield f"exit code {code} ({own.get('error')}) against {their_code} ({their.get('error')})"
        return
    elif code != 0:
        tally["both refuse"] += 1
        return
    ids = [vehicle["id"] for vehicle in day["vehicles"]]
    has_namesakes = len(set(ids)) < len(ids)
    are_equal = list(map(order, own["routes"])) == list(map(order, their["routes"]))
    if are_equal and (flags or not has_namesakes):
        tally["plan mode" if flags else "equal routes"] += 1
        yield from differences(own, their)
        return
    # A cost may be rounded either way.
    gain = [b - a for a, b in zip(rank(own), rank(their), strict=True)]
    gain[2] = 0 if abs(gain[2]) <= len(ids) else gain[2]
    tally["as good" if not any(gain) else "better" if gain > [0, 0, 0] else "worse"] += 1
    if has_namesakes:
        return
    for route in own["routes"]:
        for same in (it for it in their["routes"] if order(it) == order(route)):
            yield from differences(route, same, "a route")
    # VROOM's search places breaks by a rule of thumb. Its plan mode is exact, but for times near 0.
    _, checked = theirs(later(with_steps(day, own)), ["-c"])
    if "summary" not in checked or checked["summary"]["violations"]:
        yield f"VROOM's plan mode finds fault with our routes: {checked.get('summary', checked)}"
    elif theirs(with_steps(day, own), ["-x0"])[0] != 0:
        tally["of the unequal routes are valid in its plan mode, yet refused as steps"] += 1


def main() -> None:
    count, first = int(sys.argv[2]), int(sys.argv[3]) if len(sys.argv) > 3 else 0
    days = {
        f"{path.name} {flags}": (json.loads(path.read_text()), flags)
        for path in sorted(CASES.glob("*.json"))
        for flags in ([], ["-c"])
        if "matrices" in path.read_text()
    }
    for seed in range(first, first + count):
        flags = ["-c"] * (seed % 3 == 0)
        days[f"seed {seed}"] = Maker(seed).day(bool(flags)), flags
    tally: Counter[str] = Counter()
    for name, (day, flags) in days.items():
        found = list(faults(day, flags, tally))
        tally["differ"] += bool(found)
        if found:
            print(name, *found[:3], sep="\n  ")
    print(*(f"{number} {what}" for what, number in tally.most_common()), sep="\n")
    sys.exit(1 if tally["differ"] or not tally["equal routes"] else 0)


if __name__ == "__main__":
    main()
