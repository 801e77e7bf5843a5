"""Gives a published day the rules of an ordinary fleet, so that its best known cost still holds.

Each rule is fitted to the published plan: it forbids many other plans, but not that one, and it
makes no plan noticeably shorter. So a gap in distance beyond that of the bare day is what the rule
costs the search.
"""

import math
import random
import re
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

Json = dict[str, Any]
ROUND: dict[str, Callable[[float], float]] = {
    "nearest": lambda d: math.floor(d + 0.5),
    "dimacs": lambda d: math.floor(d * 10) / 10,
}


class Day:
    """A JSON day with one depot, and the published routes as lists of stop numbers from 1."""

    def __init__(self, path: Path, rounding: str) -> None:
        head: Json = {}
        rows: Json = {}
        section: list[list[float]] = []
        for line in path.read_text().splitlines():
            words = line.split()
            if words and words[0].endswith("_SECTION"):
                section = rows.setdefault(words[0][:-8], [])
            elif ":" in line:
                head[line.split(":")[0].strip()] = line.split(":", 1)[1].strip()
            elif words and words[0] != "EOF":
                section.append([float(word) for word in words])
        size = int(head["DIMENSION"])
        self.round, self.matrix = ROUND[rounding], matrix_of(head, rows, size)
        self.nodes: list[Json] = [
            {"id": str(n), "x": x, "y": y} for n, (_, x, y) in enumerate(rows["NODE_COORD"])
        ]
        for n, node in enumerate(self.nodes[1:], 1):
            service = (
                rows["SERVICE_TIME"][n][1]
                if "SERVICE_TIME" in rows
                else float(head.get("SERVICE_TIME", 0))
            )
            node.update(demand=[rows["DEMAND"][n][1]], service_time=service)
            if "TIME_WINDOW" in rows:
                node["window"] = rows["TIME_WINDOW"][n][1:]
        text = path.with_suffix(".sol").read_text()
        self.routes = [
            [int(n) for n in r.split()] for r in re.findall(r"Route.*:(.*)", text) if r.split()
        ]
        self.reference = sum(self.length(route) for route in self.routes)
        self.van: Json = {"id": "van", "capacity": [float(head["CAPACITY"])]}
        if "TIME_WINDOW" in rows:
            self.van.update(count=int(head["VEHICLES"]), shift=rows["TIME_WINDOW"][0][1:])
        self.json: Json = {
            "version": 2,
            "depot": self.nodes[0],
            "stops": self.nodes[1:],
            "vehicles": [self.van],
        }
        self.json.update({"distances": self.matrix} if self.matrix else {"rounding": rounding})
        self.random = random.Random(path.stem)

    def leg(self, a: int, b: int) -> float:
        if self.matrix:
            return self.matrix[a][b]
        return self.round(math.dist(*((self.nodes[n]["x"], self.nodes[n]["y"]) for n in (a, b))))

    def length(self, route: list[int]) -> float:
        return sum(self.leg(*leg) for leg in pairwise([0, *route, 0]))

    def times(self, route: list[int]) -> tuple[float, float]:
        """When the route leaves and is back, if it is as brief as it can be."""
        opens, closes = self.van.get("shift", (0, math.inf))
        clock, slack, waited = opens, math.inf, 0.0
        for a, b in pairwise([0, *route, 0]):
            first, last = self.nodes[b].get("window", (opens, closes))
            waited += max(first - clock - self.leg(a, b), 0)
            clock = max(clock + self.leg(a, b), first)
            slack = min(slack, waited + last - clock)
            clock += self.nodes[b].get("service_time", 0)
        return opens + max(min(slack, waited), 0), clock


def matrix_of(head: Json, rows: Json, size: int) -> list[list[int]]:
    flat = [int(weight) for row in rows.get("EDGE_WEIGHT", []) for weight in row]
    if not flat or head["EDGE_WEIGHT_FORMAT"] == "FULL_MATRIX":
        return [flat[at : at + size] for at in range(0, len(flat), size)]
    return [
        [flat[max(a, b) * (max(a, b) - 1) // 2 + min(a, b)] if a != b else 0 for b in range(size)]
        for a in range(size)
    ]


def volume(day: Day) -> None:
    """A second load, which fills the fullest published route."""
    for stop in day.nodes[1:]:
        stop["demand"].append(math.ceil(stop["demand"][0] * day.random.uniform(0.7, 1.3)))
    day.van["capacity"].append(
        max(sum(day.nodes[n]["demand"][1] for n in route) for route in day.routes)
    )


def returns(day: Day) -> None:
    """A third of the stops hand something back, as far as their published route has room."""
    for route in day.routes:
        load = sum(day.nodes[n]["demand"][0] for n in route)
        for stop in (day.nodes[n] for n in route):
            load -= stop["demand"][0]
            if day.random.random() < 1 / 3:
                back = min(
                    round(stop["demand"][0] * day.random.uniform(0, 2)),
                    day.van["capacity"][0] - load,
                )
                stop["pickup"] = [back] + [0] * (len(stop["demand"]) - 1)
                load += back


def hours(day: Day) -> None:
    """A limit on a route's duration, which the longest published route just keeps."""
    day.van["max_duration"] = (
        math.ceil(max(back - leaves for leaves, back in map(day.times, day.routes))) + 1
    )


def lunch(day: Day) -> None:
    """The clock stops for a break at midday: every later time moves by its length."""
    spans = [day.times(route) for route in day.routes]
    first, last = min(leaves for leaves, _ in spans), max(back for _, back in spans)
    noon, length = round((first + last) / 2), math.ceil((last - first) / 16)
    latest = noon + max(stop["service_time"] for stop in day.nodes[1:]) + 1
    for window in (node["window"] for node in day.nodes[1:] if "window" in node):
        window[:] = [time + length * (time >= noon) for time in window]
    day.van.setdefault("shift", [0, 4 * last])[1] += length
    day.van["breaks"] = [{"id": "lunch", "duration": length, "window": [noon, latest]}]
    if "max_duration" in day.van:  # every vehicle must now be out at noon
        day.van["max_duration"] = (
            math.ceil(max(max(back, latest) - min(leaves, noon) for leaves, back in spans))
            + length
            + 1
        )


def wages(day: Day) -> None:
    """A price on time, too small to be worth a detour."""
    day.van["cost_per_time"] = 1e-4


def lorries(day: Day) -> None:
    """A second, slower type from a yard next door to the depot."""
    day.van.update(start="0", end="0")
    day.json["vehicles"].append(
        {**day.van, "id": "lorry", "speed_factor": 0.9, "start": "yard", "end": "yard"}
    )
    day.json["depots"] = [
        day.json.pop("depot"),
        {**day.nodes[0], "id": "yard", "x": day.nodes[0]["x"] + 1e-7},
    ]
    if day.matrix:
        day.json["distances"] = [[row[0], *row] for row in (day.matrix[0], *day.matrix)]


def pairs(day: Day) -> list[tuple[Json, Json]]:
    """A fifth of the stops, in pairs from anywhere on one published route, in its order."""
    found = []
    for route in day.routes:
        count = 2 * math.floor(len(route) / 10 + day.random.random())
        drawn = day.random.sample(range(len(route)), count if count <= len(route) else 0)
        ends = zip(drawn[::2], drawn[1::2], strict=True)
        found += [(day.nodes[route[min(both)]], day.nodes[route[max(both)]]) for both in ends]
    return found


def together(day: Day) -> None:
    """Such pairs share a route."""
    for first, second in pairs(day):
        first["together"] = second["together"] = first["id"]


def after(day: Day) -> None:
    """Such pairs keep their order too."""
    for first, second in pairs(day):
        second["after"] = [first["id"]]


def visit(day: Day) -> None:
    """Half of the published routes' first stops must be first, and half of the last ones last."""
    for route in day.routes:
        for place, stop in (("first", route[0]), ("last", route[-1])):
            if day.random.random() < 0.5:
                day.nodes[stop]["visit"] = place


def incompatible(day: Day) -> None:
    """A third of the stops have food or soap, as their published route has."""
    day.json["incompatible"] = [["food", "soap"]]
    for route in day.routes:
        kind = day.random.choice(["food", "soap"])
        for stop in (day.nodes[n] for n in route if day.random.random() < 1 / 3):
            stop["goods"] = kind


ORDINARY = (volume, returns, hours, lunch, wages, lorries)
RULES = {rule.__name__: rule for rule in (*ORDINARY, together, after, visit, incompatible)}


def with_rules(path: Path, rounding: str, names: str) -> Day:
    ordinary = {rule.__name__ for rule in ORDINARY}
    chosen = {"all": ordinary, "none": set()}.get(names, set(names.split(",")))
    if chosen - set(RULES):
        raise SystemExit(f"the rules are {', '.join(RULES)}")
    day = Day(path, rounding)
    for name in (name for name in RULES if name in chosen):
        RULES[name](day)
        if RULES[name] not in ORDINARY:
            day.json["version"] = 3
    return day
