#!/usr/bin/env python3
"""Plans days in turn, each with the habits of our own plans before it, and shows what that costs.

The figures are of the second half of the days. A customer is regular who ordered on three earlier
days, and the usual driver is the one who came most often. Flags after `--` are those of the days.

    bench/own_habits.py data/wholesaler/2*.csv -- --fleet data/wholesaler/fleet.csv --speed 28km/h
"""

import argparse
import json
import statistics
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import runs

REGULAR_DAYS = 3


def plans_in_turn(
    days: list[Path], first: int, flags: list[str], solve: list[str], learn: list[str]
) -> list[Any]:
    """Habits count from the day of index `first` on."""
    with tempfile.TemporaryDirectory() as scratch:
        habits, plans = Path(scratch) / "habits.json", []
        for number, day in enumerate(days):
            link, known = Path(scratch) / day.name, ["--habits", str(habits)] if number else []
            link.symlink_to(day.resolve())
            plans.append(runs.complete_plan(link, flags + solve + known * (number >= first)))
            link.with_suffix(".plan.json").write_text(json.dumps(plans[-1]))
            runs.learn(link, habits, flags + known + learn)
    return plans


def figures(plans: list[Any]) -> tuple[float, float, float]:
    """The regular customers off their usual driver, the cost and the steps a second."""
    visits: defaultdict[str, Counter[str]] = defaultdict(Counter)
    off, later = [], plans[len(plans) // 2 :]
    for plan in plans:
        for route in plan["routes"]:
            for stop in route["stops"]:
                seen = visits[stop]
                if seen.total() >= REGULAR_DAYS and any(plan is each for each in later):
                    off.append(seen[route["vehicle"]] < max(seen.values()))
                seen[route["vehicle"]] += 1
    stats = [plan["stats"] for plan in later]
    rate = statistics.mean(each["iterations"] / each["seconds"]["total"] for each in stats)
    return statistics.mean(off), sum(plan["cost"] for plan in later), rate


def draw(rows: list[tuple[float, float, float]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.subplots()
    points = [(100 * cost, 100 * (1 - off)) for _, off, cost in rows]
    axes.plot(*zip(*points, strict=True), "o-")
    for (weight, *_), point in zip(rows, points, strict=True):
        axes.annotate(f"{weight:g}", point, xytext=(5, -12), textcoords="offset points")
    axes.set_xlabel("cost above that of days planned alone, in %")
    axes.set_ylabel("regular customers with\ntheir usual driver, in %")
    axes.set_title("Each point is a habit weight")
    axes.grid(alpha=0.3)
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("days", type=Path, nargs="+")
    parser.add_argument("--weights", type=float, nargs="+", default=[0.5])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--first", type=int, default=1, help="how many days are planned alone")
    parser.add_argument("--method", help="in place of that of `ncfrs learn`")
    parser.add_argument("--iterations", help="in place of the default time limit")
    parser.add_argument("--chart", type=Path)
    words, flags = runs.command_line()
    options = parser.parse_args(words)
    limit = ["--iterations", options.iterations] if options.iterations else []
    learn = ["--method", options.method] if options.method else []

    def means(weight: float) -> list[float]:
        first, rows = options.first if weight else len(options.days), []
        for seed in range(options.seeds):
            solve = ["--threads", "1", "--seed", str(seed), "--habit-weight", str(weight), *limit]
            rows.append(figures(plans_in_turn(options.days, first, flags, solve, learn)))
        return [statistics.mean(column) for column in zip(*rows, strict=True)]

    print("weight", "off their driver", "cost", "steps a second", sep="\t")
    alone, rows = means(0), []
    for weight in [0, *options.weights]:
        off, cost, rate = means(weight) if weight else alone
        rows.append((weight, off, cost / alone[1] - 1))
        print(f"{weight:g}\t{off:.1%}\t{rows[-1][2]:+.2%}\t{rate / alone[2]:.0%}", flush=True)
    if options.chart:
        draw(rows, options.chart)


if __name__ == "__main__":
    main()
