"""Generated days, in ncfrs's JSON."""

import json
import math
import random
from collections.abc import Callable
from pathlib import Path
from typing import Any

Stop = dict[str, str | int]
SIDE = 100_000


def stop(rng: random.Random, name: str) -> Stop:
    """A uniform position, and a demand from 1 to 9."""
    x, y = rng.randrange(SIDE), rng.randrange(SIDE)
    return {"id": name, "x": x, "y": y, "demand": rng.randint(1, 9)}


def stops(rng: random.Random, count: int) -> list[Stop]:
    return [stop(rng, str(number)) for number in range(count)]


def write(path: Path, day: list[Stop], capacity: int) -> str:
    """Writes a day with a central depot, and returns its path."""
    depot = {"x": SIDE // 2, "y": SIDE // 2}
    path.write_text(json.dumps({"depot": depot, "capacity": capacity, "stops": day}))
    return str(path)


Day = dict[str, object]


def village(rng: random.Random, x: float, y: float, size: int) -> list[Stop]:
    """Houses some 25 apart around a point, with demands from 1 to 3."""
    spread = 10 * math.sqrt(size)
    return [
        {
            "x": round(rng.gauss(x, spread)),
            "y": round(rng.gauss(y, spread)),
            "demand": rng.randint(1, 3),
        }
        for _ in range(size)
    ]


def day_of(depot: tuple[int, int], day: list[Stop], vehicle: dict[str, int]) -> Day:
    named = [{"id": str(number), **each} for number, each in enumerate(day)]
    return {"depot": {"x": depot[0], "y": depot[1]}, "vehicles": [vehicle], "stops": named}


def far_depot(rng: random.Random) -> Day:
    """One town, whose depot is fifty times its width away."""
    return day_of((0, 0), village(rng, 80_000, 0, 3000), {"capacity": 50})


def unequal_villages(rng: random.Random) -> Day:
    """Villages of 5 to 1,500 houses."""
    day: list[Stop] = []
    while len(day) < 5000:
        x, y = rng.uniform(-30_000, 30_000), rng.uniform(-30_000, 30_000)
        day += village(rng, x, y, round(5 * 300 ** rng.random()))
    return day_of((0, 0), day, {"capacity": rng.choice([50, 150])})


def crowded_addresses(rng: random.Random) -> Day:
    """Blocks of flats: up to 120 stops at one address."""
    day: list[Stop] = []
    while len(day) < 1500:
        x, y = rng.randrange(10_000), rng.randrange(10_000)
        flats = round(120 ** rng.random())
        day += [{"x": x, "y": y, "demand": rng.randint(1, 9)} for _ in range(flats)]
    return day_of((5000, 5000), day, {"capacity": 180})


def two_towns(rng: random.Random) -> Day:
    """No route can visit both, there are too few vans, and the smaller town has urgent stops."""
    smaller, larger = village(rng, 20_000, 0, 60), village(rng, -15_000, 0, 200)
    for urgent in rng.sample(smaller, 2):
        urgent["priority"] = 1
    return day_of((0, 0), smaller + larger, {"capacity": 150, "count": 3, "max_distance": 48_000})


FAMILIES: dict[str, Callable[[random.Random], Day]] = {
    "far-depot": far_depot,
    "unequal-villages": unequal_villages,
    "crowded-addresses": crowded_addresses,
    "two-towns": two_towns,
}


def mixed_layout(rng: random.Random, count: int) -> Day:
    """Stops spread evenly, in clusters or both, on routes of 5 to 40."""
    centres = [(rng.randrange(SIDE), rng.randrange(SIDE)) for _ in range(rng.randint(3, 20))]
    clustered, spread = rng.choice([0, 0.5, 1]), SIDE * rng.uniform(0.02, 0.08)
    heaviest = rng.choice([1, 10, 100])
    day = stops(rng, count)
    for each in day:
        each["demand"] = rng.randint(1, heaviest)
        if rng.random() < clustered:
            each["x"], each["y"] = (round(rng.gauss(at, spread)) for at in rng.choice(centres))
    depot = rng.choice([(SIDE // 2, SIDE // 2), (rng.randrange(SIDE), rng.randrange(SIDE))])
    return day_of(depot, day, {"capacity": round((heaviest + 1) / 2 * 5 * 8 ** rng.random())})


def with_windows(rng: random.Random, count: int) -> Day:
    """Such a day in which most or all stops have a window, from very narrow to half the day."""
    day: dict[str, Any] = mixed_layout(rng, count)
    day["vehicles"][0]["capacity"] *= 2
    length, service = SIDE * rng.uniform(3.5, 10), round(SIDE * rng.uniform(0.01, 0.1))
    usual, share = length * 0.01 * 30 ** rng.random(), rng.choice([0.75, 1, 1])
    for each in day["stops"]:
        away = math.hypot(each["x"] - day["depot"]["x"], each["y"] - day["depot"]["y"])
        middle, half = rng.uniform(away, length - away), usual * rng.uniform(0.25, 0.75)
        each["service_time"] = service
        if rng.random() < share:
            each["window"] = [max(0, round(middle - half)), round(middle + half)]
    return day
