#!/usr/bin/env python3
"""Plans generated days that use all of VROOM's rules at once, with ncfrs and with VROOM.

ncfrs has one thread and its default limit, and VROOM its highest level of exploration. Plans are
ranked by priority, then tasks, then cost, as each solver reports them.

    bench/vroom_days.py --days 200
"""

import argparse
import json
import math
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import compare
import runs

HOUR = 3600
Json = dict[str, Any]


def matrices(rng: random.Random, size: int) -> Json:
    """Villages of unequal size, and one-way detours between them."""
    towns = [(rng.uniform(0, 4e4), rng.uniform(0, 4e4), rng.uniform(300, 3000)) for _ in range(5)]
    picks = rng.choices(towns, [rng.random() ** 2 + 0.05 for _ in towns], k=size)
    points = [(rng.gauss(x, spread), rng.gauss(y, spread)) for x, y, spread in picks]
    metres = [[round(math.dist(a, b) * rng.uniform(1.2, 1.3)) for b in points] for a in points]
    return {
        name: {"distances": metres, "durations": [[round(m / speed) for m in r] for r in metres]}
        for name, speed in [("car", 14), ("truck", 11)]
    }


def task(rng: random.Random, number: int, size: int, opens: int) -> Json:
    fields: Json = {"id": number, "location_index": rng.randrange(3, size)}
    fields |= {"service": rng.randrange(60, 600), "setup": rng.choice([0, 120])}
    if rng.random() < 0.3:
        fields["service_per_type"] = {"truck": rng.randrange(300, 900)}
    windows = [[opens, opens + rng.randrange(HOUR, 3 * HOUR)], [opens + 4 * HOUR, opens + 6 * HOUR]]
    if count := rng.choice([0, 1, 1, 2]):
        fields["time_windows"] = windows[:count]
    return fields


def needs(rng: random.Random) -> Json:
    return {"skills": rng.choice([[], [], [], [1], [2]]), "priority": rng.choice([0, 0, 0, 5, 20])}


def vehicle(rng: random.Random, number: int) -> Json:
    kind, start = rng.choice(["car", "truck"]), rng.randrange(6, 9) * HOUR
    fields: Json = {"id": number, "profile": kind, "type": kind}
    ends = rng.choice([["start", "end"]] * 4 + [["start"], ["end"]])
    fields |= {f"{end}_index": rng.randrange(3) for end in ends}
    lunch: Json = {"id": 1, "service": 1800, "time_windows": [[11 * HOUR, 13 * HOUR]]}
    if rng.random() < 0.2:
        lunch["max_load"] = [40, 40]
    costs = {"fixed": rng.choice([0, 3000, 8000]), "per_hour": rng.choice([2400, 3600])}
    return fields | {
        "capacity": [rng.randrange(40, 100), rng.randrange(40, 100)],
        "skills": rng.choice([[1], [2], [1, 2]]),
        "time_window": [start, start + 9 * HOUR],
        "breaks": [lunch],
        "costs": costs | {"per_km": rng.choice([0, 30]), "per_task_hour": rng.choice([0, 1800])},
        "speed_factor": rng.choice([1, 1, 0.8, 1.25]),
        "max_tasks": rng.randrange(15, 40),
        "max_travel_time": rng.randrange(3, 6) * HOUR,
        "max_distance": rng.randrange(120, 300) * 1000,
    }


def day(rng: random.Random) -> Json:
    tasks = rng.randrange(20, 101)
    size, pairs = 3 + tasks * 4 // 5, tasks // 6

    def load() -> list[int]:
        return [rng.randrange(1, 10), rng.randrange(0, 8)]

    jobs = [
        task(rng, number, size, rng.randrange(7, 13) * HOUR)
        | needs(rng)
        | {side: load() for side in rng.choice([["delivery"], ["pickup"], ["delivery", "pickup"]])}
        for number in range(tasks - 2 * pairs)
    ]
    shipments = [
        needs(rng)
        | {"amount": load(), "pickup": task(rng, 1000 + number, size, rng.randrange(7, 10) * HOUR)}
        | {"delivery": task(rng, 2000 + number, size, rng.randrange(9, 13) * HOUR)}
        for number in range(pairs)
    ]
    vehicles = [vehicle(rng, number) for number in range(1 + tasks // rng.randrange(10, 20))]
    roads = matrices(rng, size)
    roads = {each["profile"]: roads[each["profile"]] for each in vehicles}
    return {"vehicles": vehicles, "jobs": jobs, "shipments": shipments, "matrices": roads}


def rank(output: Json) -> tuple[int, int, int]:
    summary = output["summary"]
    return -summary["priority"], summary["unassigned"], summary["cost"]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--days", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first day's seed")
    options = parser.parse_args()
    compare.enter_environment()
    import vroom

    wins, more, savings, seconds = 0, 0, [], []
    for seed in range(options.first, options.first + options.days):
        with tempfile.TemporaryDirectory() as folder:
            path, plan = Path(folder) / "day.json", Path(folder) / "plan.json"
            path.write_text(json.dumps(day(random.Random(seed))))
            problem, began = vroom.Input.from_json(path), time.monotonic()
            problem.solve(5, nb_threads=1).to_json(plan)
            seconds.append(time.monotonic() - began)
            theirs = rank(json.loads(plan.read_text()))
            command = [runs.NCFRS, "solve", str(path), "--threads", "1", "-q", "--print", "vroom"]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode not in (0, runs.SOME_UNSERVED):
            raise SystemExit(f"day {seed}: {done.stderr}")
        ours = rank(json.loads(done.stdout))
        wins, more = wins + (ours <= theirs), more + (ours[:2] < theirs[:2])
        if ours[:2] == theirs[:2]:
            savings.append(100 * (1 - ours[2] / theirs[2]))
        if ours > theirs:
            print(f"day {seed}: ncfrs {ours}, VROOM {theirs}", flush=True)
    print(f"ncfrs is at least as good on {wins} of {options.days} days, and serves more on {more}.")
    print(
        f"On {len(savings)} days with equal service it costs {statistics.mean(savings):.2f}% less."
    )
    print(f"VROOM took {statistics.mean(seconds):.2f} s a day.")


if __name__ == "__main__":
    main()
