#!/usr/bin/env python3
"""Time and peak memory of `ncfrs solve` on generated days, by size, on one thread.

The first plan is the whole solve with no search step, checker included. Memory is that of the
whole program, with reading and writing; it needs GNU time.
"""

import argparse
import json
import random
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import days
import runs

CAPACITY = 100


def measure(day: str, flags: list[str]) -> tuple[dict[str, Any], float]:
    """The plan, and the program's peak memory in MB."""
    plan = Path(day).with_name("plan.json")
    command = [runs.NCFRS, "solve", day, "--threads", "1", "--quiet", "-o", str(plan), *flags]
    # A child starts with its parent's peak, which a day in Python's memory would set.
    with tempfile.NamedTemporaryFile("r") as peak:
        subprocess.run(["time", "-f", "%M", "-o", peak.name, *command], check=True)
        return json.loads(plan.read_text()), int(peak.read()) / 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    sizes = [100, 1000, 10_000, 100_000, 1_000_000]
    parser.add_argument("--sizes", nargs="+", type=int, default=sizes)
    parser.add_argument("--limit", type=float, default=2e-5, help="seconds for each stop")
    options = parser.parse_args()

    print("| stops | first plan | memory | limit | returned after | gain | memory |")
    print("|--:" * 7 + "|")
    for size in options.sizes:
        with tempfile.TemporaryDirectory() as folder:
            day = days.write(
                Path(folder) / "day.json", days.stops(random.Random(1), size), CAPACITY
            )
            first, first_memory = measure(day, ["--start", "savings", "--iterations", "0"])
            limit = size * options.limit
            plan, memory = measure(day, ["--time-limit", str(limit)])
        floor, taken = (each["stats"]["seconds"]["total"] for each in (first, plan))
        gain = 100 * (1 - plan["cost"] / first["cost"])
        print(
            f"| {size:,} | {floor:.4f} s | {first_memory:.0f} MB | {limit:g} s | {taken:.4f} s "
            f"| {gain:.2f}% | {memory:.0f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    main()
