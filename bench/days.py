"""Generated days, in ncfrs's JSON."""

import json
import random
from pathlib import Path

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
