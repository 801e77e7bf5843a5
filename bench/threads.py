#!/usr/bin/env python3
"""What more threads gain, measured on two and simulated on many.

A simulation gives each thread a fixed number of steps, so it makes the plan that so many cores
would, on any machine. It leaves out the time that threads wait for each other or for memory.
Where a day has fewer regions than threads, the busy threads make the steps of the idle ones.

    bench/threads.py data/x-quick --match 'n[5-9]..-'
"""

import argparse
from pathlib import Path

import runs

# Threads, and their seconds.
MEASURED = [(1, 10), (2, 6)]
SIMULATED = [1, 2, 8, 32]
STEPS_A_THREAD = 100_000
# What one thread must make to match so many.
WANTED_SPEEDUP = {8: 5}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--match", default="", help="only names that match this pattern")
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()

    def gap(threads: int, *limit: str) -> str:
        flags = ["--threads", str(threads), *limit, "--seed"]
        days, seeds = runs.instances(options.folders, options.match), range(options.seeds)
        return runs.summary(
            [runs.solve(day, "nearest", [*flags, str(seed)]) for day in days for seed in seeds]
        )

    for threads, seconds in MEASURED:
        print(f"{threads} in {seconds} s: {gap(threads, '--time-limit', str(seconds))}", flush=True)
    print("| threads | gap | one thread with all their steps |\n|--:|--:|--:|")
    for threads in SIMULATED:
        limit = ["--iterations", str(threads * STEPS_A_THREAD)]
        print(f"| {threads} | {gap(threads, *limit)} | {gap(1, *limit)} |", flush=True)
    for threads, speedup in WANTED_SPEEDUP.items():
        alone = gap(1, "--iterations", str(speedup * STEPS_A_THREAD))
        print(f"One thread with {speedup} times the steps of each of {threads}: {alone}")


if __name__ == "__main__":
    main()
