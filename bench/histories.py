#!/usr/bin/env python3
"""Writes a made-up firm's past days and their plans, with new addresses, absences and uneven loads.

It shares nothing with the histories that the network learns from. Each driver has a district. A
dispatcher gives each stop to the nearest driver who has room: the most central stops first, or as
they come. Or ncfrs itself makes the plans, with a price on a stop outside its district.

    bench/histories.py FOLDER --seed 1
"""

import argparse
import datetime
import json
import math
import random
from pathlib import Path
from typing import Any

import runs

Point = tuple[float, float]
SIDE = 1000.0
ABSENCE = 0.06
NEW_SHARE = 0.4
ORDER_CHANCE = 0.5
SLACK = 1.2
MOST_DEMAND = 9
#: What a stop costs outside its district, in sides of a mean district.
LOYALTY = 0.4


class Firm:
    def __init__(self, seed: int, stops: int, drivers: int) -> None:
        self.draw, self.stops = random.Random(seed), stops
        self.towns = [self.anywhere() for _ in range(drivers // 2 + 1)]
        count = round(stops * (1 - NEW_SHARE) / ORDER_CHANCE)
        self.regulars = {f"r{number}": self.address() for number in range(count)}
        sample = [self.address() for _ in range(60 * drivers)]
        self.districts = {f"d{at}": it for at, it in enumerate(centres(sample, drivers))}

    def anywhere(self) -> Point:
        return self.draw.uniform(0, SIDE), self.draw.uniform(0, SIDE)

    def address(self) -> Point:
        town = self.draw.choice(self.towns)
        x, y = (self.draw.gauss(at, SIDE / 10) for at in town)
        return self.anywhere() if self.draw.random() < 0.3 else (x, y)

    def district(self, point: Point) -> str:
        return min(self.districts, key=lambda name: math.dist(point, self.districts[name]))

    def day(self, number: int) -> dict[str, Any]:
        count = round(self.stops * NEW_SHARE / ORDER_CHANCE)
        places = self.regulars | {f"n{number}-{at}": self.address() for at in range(count)}
        busy = {name: self.draw.lognormvariate(0, 0.25) for name in self.districts}
        stops: list[dict[str, Any]] = [
            {"id": name, "x": x, "y": y, "demand": self.draw.randint(1, MOST_DEMAND)}
            for name, (x, y) in places.items()
            if self.draw.random() < ORDER_CHANCE * busy[self.district((x, y))]
        ]
        present = [name for name in self.districts if self.draw.random() > ABSENCE]
        capacity = math.ceil(SLACK * sum(stop["demand"] for stop in stops) / len(present))
        vehicles = [{"vehicle_ids": present, "capacity": capacity}]
        depot = {"x": SIDE / 2, "y": SIDE / 2}
        return {"version": 3, "depot": depot, "vehicles": vehicles, "stops": stops}

    def plan_by_solver(self, day: dict[str, Any], path: Path) -> list[dict[str, Any]]:
        price = LOYALTY * SIDE / math.sqrt(len(self.districts))
        stops = []
        for stop in day["stops"]:
            own = self.district((stop["x"], stop["y"]))
            wish = {"preferred_vehicles": [own], "cost_per_other_vehicle": price}
            stops.append(stop | wish if own in day["vehicles"][0]["vehicle_ids"] else stop)
        path.write_text(json.dumps(day | {"stops": stops}))
        plan = runs.complete_plan(path, ["--threads", "1", "--iterations", str(100 * len(stops))])
        return [{"vehicle": it["vehicle"], "stops": it["stops"]} for it in plan["routes"]]

    def plan_by_rule(self, day: dict[str, Any], order: str) -> list[dict[str, Any]]:
        vans = day["vehicles"][0]
        room = dict.fromkeys(vans["vehicle_ids"], vans["capacity"])
        routes: dict[str, list[tuple[float, str]]] = {name: [] for name in room}

        def remoteness(stop: dict[str, Any]) -> float:
            return min(math.dist((stop["x"], stop["y"]), self.districts[name]) for name in room)

        for stop in sorted(day["stops"], key=remoteness) if order == "central" else day["stops"]:
            point = stop["x"], stop["y"]
            roomy = (name for name in room if room[name] >= stop["demand"])
            own = min(roomy, key=lambda name: math.dist(point, self.districts[name]))
            room[own] -= stop["demand"]
            x, y = self.districts[own]
            routes[own].append((math.atan2(point[1] - y, point[0] - x), stop["id"]))
        return [{"vehicle": k, "stops": [it for _, it in sorted(v)]} for k, v in routes.items()]


def centres(points: list[Point], count: int) -> list[Point]:
    """Those of equal shares of the points, cut across their longer side again and again."""
    xs, ys = zip(*points, strict=True)
    if count == 1:
        return [(sum(xs) / len(xs), sum(ys) / len(ys))]
    axis = int(max(ys) - min(ys) > max(xs) - min(xs))
    ordered, cut = sorted(points, key=lambda it: it[axis]), len(points) * (count // 2) // count
    return centres(ordered[:cut], count // 2) + centres(ordered[cut:], count - count // 2)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--days", type=int, default=30)
    parser.add_argument("--stops", type=int, default=200)
    parser.add_argument("--drivers", type=int, default=10)
    parser.add_argument("--plans", choices=["central", "first-come", "solver"], default="central")
    options = parser.parse_args()

    firm = Firm(options.seed, options.stops, options.drivers)
    options.folder.mkdir(parents=True, exist_ok=True)
    for number in range(options.days):
        path = options.folder / f"{datetime.date(2025, 1, 6) + datetime.timedelta(number)}.json"
        day = firm.day(number)
        if options.plans == "solver":
            routes = firm.plan_by_solver(day, path)
        else:
            routes = firm.plan_by_rule(day, options.plans)
        path.write_text(json.dumps(day))
        path.with_suffix(".plan.json").write_text(json.dumps({"routes": routes}))


if __name__ == "__main__":
    main()
