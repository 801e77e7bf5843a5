#!/usr/bin/env python3
"""Measures what Python adds to a solve, and whether its threads solve side by side.

Run it with a Python that has ncfrs installed.
"""

import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import ncfrs
import numpy as np

STOPS = 1000
RANDOM = np.random.default_rng(1)
CITY = ncfrs.City(RANDOM.random((STOPS + 1, 2)))
LOCATIONS, DEMANDS = np.arange(1, STOPS + 1), RANDOM.integers(1, 10, STOPS)


def solve(iterations: int) -> ncfrs.Plan:
    day = ncfrs.Day.from_arrays(locations=LOCATIONS, demands=DEMANDS, capacity=100)
    return CITY.solve(day, iterations=iterations, start="savings")


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def overhead() -> float:
    """From the arrays to the routes as indices, less the library's own time."""
    began = time.perf_counter()
    plan = solve(0)
    served = plan.stop_indices
    whole = time.perf_counter() - began
    assert sum(map(len, served)) == STOPS
    return whole - plan.stats.seconds["total"]


def as_objects() -> float:
    plan = solve(0)
    return seconds(lambda: plan.routes)


def side_by_side(days: int) -> float:
    with ThreadPoolExecutor(days) as pool:
        return seconds(lambda: list(pool.map(solve, [300_000] * days)))


def main() -> None:
    added, objects = [overhead() for _ in range(200)], [as_objects() for _ in range(20)]
    print(f"Python adds {1e3 * statistics.median(added):.2f} ms to a day of {STOPS} stops")
    print(f"Every step as an object takes {1e3 * statistics.median(objects):.1f} ms more")
    for _ in range(5):
        one, two = side_by_side(1), side_by_side(2)
        print(f"one day {one:.2f} s, two days on two threads {two:.2f} s: {two / one:.2f}")


if __name__ == "__main__":
    main()
