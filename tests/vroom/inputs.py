"""Small random inputs that vary every key of VROOM's API. All have their matrices."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from random import Random
from typing import Any

Json = dict[str, Any]
PLACES = 7
TIMESTAMP = 1_780_000_000
FORCED = ["service_at", "service_after", "service_before"]
KINDS = ["van", "bike"]


class Maker:
    def __init__(self, seed: int) -> None:
        self.draw = draw = Random(seed)
        # Few rules at once leave something to route, and make equal routes likely.
        self.density = draw.choice([0.1, 0.3, 0.6])
        self.dimensions = draw.choice([0, 1, 1, 2])
        self.epoch = draw.choice([0, 0, 28_800, TIMESTAMP])
        self.has_windows = draw.random() < 0.7
        self.has_distances = draw.random() < 0.5
        self.points = [[draw.uniform(4, 4.1), draw.uniform(52, 52.1)] for _ in range(PLACES)]
        self.share_with_position = draw.choice([0, 0.5, 1])

    def some(self, **makers: Callable[[], Any]) -> Json:
        return {key: make() for key, make in makers.items() if self.draw.random() < self.density}

    def up_to(self, most: int) -> Callable[[], int]:
        return lambda: self.draw.randint(0, most)

    def amount(self, most: int = 4) -> list[int]:
        return [self.draw.randint(0, most) for _ in range(self.dimensions)]

    def skills(self, most: int = 1) -> list[int]:
        return self.draw.sample([1, 2, 3], self.draw.randint(0, most))

    def windows(self) -> Json:
        if not self.has_windows or self.draw.random() < 0.3:
            return {}
        count = self.draw.choice([2, 2, 4, 6])
        ends = sorted(self.epoch + time for time in self.draw.sample(range(9000), count))
        windows = [ends[at : at + 2] for at in range(0, count, 2)]
        return {"time_windows": self.draw.sample(windows, len(windows))}

    def place(self, key: str) -> Json:
        index = self.draw.randrange(PLACES)
        place: Json = {f"{key}_index": index}
        if self.draw.random() < self.share_with_position:
            place[key] = self.points[index] + [520] * (self.draw.random() < 0.1)
        return place

    def task(self, id: int) -> Json:
        def by_type() -> Json:
            return {self.draw.choice(KINDS): self.draw.randint(0, 400)}

        return {"id": id, **self.place("location"), **self.windows()} | self.some(
            description=lambda: self.draw.choice(["", 'caf\u00e9 "A"']),
            setup=self.up_to(200),
            service=self.up_to(500),
            setup_per_type=by_type,
            service_per_type=by_type,
            time_limit=lambda: "09:00",
        )

    def job(self, id: int) -> Json:
        loads = self.some(amount=self.amount, delivery=self.amount, pickup=self.amount)
        return self.task(id) | loads | self.some(skills=self.skills, priority=self.up_to(100))

    def shipment(self, id: int) -> Json:
        pickup = self.task(id) | self.some(amount=lambda: "none")
        rest = self.some(amount=self.amount, skills=self.skills, priority=self.up_to(100))
        return {"pickup": pickup, "delivery": self.task(id + self.draw.choice([0, 50]))} | rest

    def pause(self, id: int) -> Json:
        return {"id": id, **self.windows()} | self.some(
            service=self.up_to(600), description=lambda: "lunch", max_load=lambda: self.amount(8)
        )

    def vehicle(self, id: int) -> Json:
        draw = self.draw
        vehicle: Json = {"id": id}
        for key in draw.choice([["start", "end"]] * 3 + [["start"], ["end"]]):
            vehicle |= self.place(key)
        if self.dimensions:
            vehicle["capacity"] = [draw.randint(3, 12) for _ in range(self.dimensions)]
        if self.has_windows:
            vehicle |= self.some(
                time_window=lambda: [self.epoch + draw.randint(0, 900), self.epoch + 11_000],
                breaks=lambda: [self.pause(id) for id in range(draw.randint(1, 3))],
            )
        prices = self.some(
            fixed=self.up_to(2000), per_hour=self.up_to(5000), per_task_hour=self.up_to(5000)
        )
        return vehicle | self.some(
            profile=lambda: draw.choice(["", "car", "bike"]),
            description=lambda: "blue",
            skills=lambda: self.skills(3),
            type=lambda: draw.choice(KINDS),
            costs=lambda: prices | ({"per_km": draw.randint(0, 300)} if self.has_distances else {}),
            speed_factor=lambda: draw.choice([0.5, 0.7, 1.13, 3]),
            max_tasks=self.up_to(5),
            max_travel_time=self.up_to(6000),
            max_distance=self.up_to(40_000),
            vehicle_name=lambda: "unknown key",
        )

    def matrix(self, scale: float, spare_rows: int) -> list[list[int]]:
        points = self.points + self.points[:spare_rows]
        least = 40 * (self.draw.random() < 0.1)
        return [
            [least + round(scale * math.dist(a, b) * self.draw.uniform(1, 1.3)) for b in points]
            for a in points
        ]

    def matrices(self, is_paid_by_hour: bool) -> Json:
        spare_rows = self.draw.choice([0, 0, 2])
        own: Json = {"durations": self.matrix(9000, spare_rows), **self.some(code=lambda: "Ok")}
        if self.has_distances:
            own["distances"] = self.matrix(90_000, spare_rows)
        if self.draw.random() < (0.01 if is_paid_by_hour else 0.2):
            own["costs"] = self.matrix(500, spare_rows)
        return own

    def add_steps(self, day: Json, is_plan_mode: bool) -> None:
        draw = self.draw
        orders = [[("job", job)] for job in day["jobs"]]
        orders += [[(key, it[key]) for key in ("pickup", "delivery")] for it in day["shipments"]]
        draw.shuffle(orders)
        for vehicle in day["vehicles"]:
            count = draw.randint(1, 4 if is_plan_mode else 1)
            own, orders = orders[:count], orders[count:]
            tasks = [end for order in own for end in order]
            if not tasks:
                continue
            steps = [{"type": kind, "id": task["id"]} for kind, task in tasks]
            if is_plan_mode:
                steps += [{"type": "break", "id": it["id"]} for it in vehicle.get("breaks", [])[1:]]
                draw.shuffle(steps)
            steps = [{"type": "start"}] * draw.randint(0, 1) + steps
            if is_plan_mode and draw.random() < self.density:
                key = draw.choice(FORCED)
                draw.choice(steps)[key] = self.epoch + draw.randint(0, 9000)
            vehicle["steps"] = steps + [{"type": "end"}] * draw.randint(0, 1)

    def day(self, is_plan_mode: bool) -> Json:
        draw = self.draw
        day: Json = {
            "vehicles": [self.vehicle(draw.randint(1, 9)) for _ in range(draw.randint(1, 3))],
            "jobs": [self.job(id) for id in range(draw.randint(1, 5))],
            "shipments": [self.shipment(id) for id in range(draw.choice([0, 0, 1, 2]))],
        }
        if is_plan_mode or draw.random() < 0.15:
            self.add_steps(day, is_plan_mode)
        is_paid = any("per_hour" in it.get("costs", {}) for it in day["vehicles"])
        if draw.random() < 0.08:
            self.spoil(day)
        matrices = {profile: self.matrices(is_paid) for profile in ("car", "bike")}
        is_car = all(it.get("profile") in (None, "", "car") for it in day["vehicles"])
        if is_car and not self.has_distances and draw.random() < 0.2:
            return day | {"matrix": matrices["car"]["durations"]}
        return day | {"matrices": matrices} | self.some(options=lambda: {"g": False})

    def spoil(self, day: Json) -> None:
        """Gives one key a value that may well be wrong, or takes it away."""
        owner, key = self.draw.choice([it for it in keys(day) if it[1] != "profile"])
        if self.draw.random() < 0.2:
            del owner[key]
        else:
            owner[key] = self.draw.choice([-1, 1.5, "7", None, [], [[5, 1]], {}, 101])


def keys(value: Any) -> Iterator[tuple[Json, str]]:
    for item in value if isinstance(value, list) else []:
        yield from keys(item)
    for key, item in value.items() if isinstance(value, dict) else []:
        if key != "vehicles":
            yield value, key
        yield from keys(item)
