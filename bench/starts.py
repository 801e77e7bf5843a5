#!/usr/bin/env python3
"""Shows how far each start ends, at the default limit, from the best plan of a longer search.

Figures are percentages above the cheapest plan that any start finds in 10 s, as the mean and the
worst. Flags after `--` say how to read the days:

    bench/starts.py data/wholesaler/2026*.csv -- --fleet data/wholesaler/fleet.csv --speed 28km/h
"""

import argparse
import statistics
import sys
from pathlib import Path

import runs

STARTS = ["auto", "network", "savings"]


def cost(day: Path, flags: list[str]) -> float:
    return float(runs.complete_plan(day, ["--threads", "1", *flags])["cost"])


def main() -> None:
    own_words, solve_flags = runs.command_line()
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("days", nargs="+", type=Path)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args(own_words)

    gaps: dict[str, list[float]] = {start: [] for start in STARTS}
    for day in options.days:
        flags = {start: [*solve_flags, "--start", start] for start in STARTS}
        best = min(cost(day, [*own, "--time-limit", "10"]) for own in flags.values())
        print(f"{day.stem}: {best:.2f}", file=sys.stderr)
        for start, own in flags.items():
            costs = (cost(day, [*own, "--seed", str(seed)]) for seed in range(options.seeds))
            gaps[start] += [100 * (each / best - 1) for each in costs]
    for start, own_gaps in gaps.items():
        print(f"{start}\t{statistics.mean(own_gaps):.2f} / {max(own_gaps):.2f}")


if __name__ == "__main__":
    main()
