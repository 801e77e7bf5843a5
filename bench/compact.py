#!/usr/bin/env python3
"""Shows what compact routes cost, and how many stops then lie inside another route's convex hull.

Flags after `--` are those of the days.

    bench/compact.py data/wholesaler/2*.csv -- --fleet data/wholesaler/fleet.csv --speed 28km/h
"""

import argparse
import statistics
from itertools import pairwise
from pathlib import Path
from typing import Any

import runs

Point = tuple[float, float]


def turn(a: Point, b: Point, c: Point) -> float:
    """Above 0 if the way from a by b to c turns left."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def hull(points: list[Point]) -> list[Point]:
    """Anticlockwise, with the first corner again at the end (Andrew's monotone chain)."""
    corners: list[Point] = []
    for half in (sorted(set(points)), sorted(set(points), reverse=True)):
        chain: list[Point] = []
        for point in half:
            while len(chain) > 1 and turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        corners += chain[:-1]
    return corners + corners[:1]


def routes_of(plan: dict[str, Any]) -> list[list[Point]]:
    """Each route's stops, without its depots."""
    steps = (route["steps"] for route in plan["routes"])
    return [[tuple(step["point"]) for step in own if step["kind"] == "stop"] for own in steps]


def inside(plan: dict[str, Any]) -> int:
    """The number of stops that lie strictly inside the hull of some other route's stops."""
    routes = routes_of(plan)
    hulls = [(at, corners) for at, corners in enumerate(map(hull, routes)) if len(corners) > 3]
    return sum(
        any(at != own and all(turn(*side, point) > 0 for side in pairwise(it)) for at, it in hulls)
        for own, route in enumerate(routes)
        for point in route
    )


def draw(plans: list[dict[str, Any]], path: Path) -> None:
    """A usual plan beside a compact one, without the legs to and from depots."""
    from matplotlib import colormaps
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 5), layout="constrained")
    for axes, plan, name in zip(figure.subplots(1, 2), plans, ("usual", "compact"), strict=True):
        for number, route in enumerate(routes_of(plan)):
            colour = colormaps["tab20"](2 * number % 20 + number // 10 % 2)
            axes.fill(*zip(*hull(route) or route, strict=True), color=colour, alpha=0.2)
            axes.plot(*zip(*route, strict=True), ".-", color=colour, linewidth=0.7)
        axes.set_title(f"{name}: cost {plan['cost']:,.0f}, {inside(plan)} stops in another's hull")
        axes.set_axis_off()
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("days", type=Path, nargs="+")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--chart", type=Path, help="where to draw the first day")
    words, flags = runs.command_line()
    options = parser.parse_args(words)

    print("day", "inside", "when compact", "cost", sep="\t")
    rows, chart = [], options.chart
    for day in options.days:
        own = []
        for seed in range(options.seeds):
            usual = [*flags, "--threads", "1", "--seed", str(seed)]
            loose, tight = (runs.complete_plan(day, usual + more) for more in ([], ["--compact"]))
            if chart:
                draw([loose, tight], chart)
                chart = None
            own.append((inside(loose), inside(tight), 100 * (tight["cost"] / loose["cost"] - 1)))
        rows.append([statistics.mean(column) for column in zip(*own, strict=True)])
        print(day.stem, "{:.0f}\t{:.0f}\t{:+.2f}%".format(*rows[-1]), sep="\t", flush=True)
    means = map(statistics.mean, zip(*rows, strict=True))
    print("mean", "{:.0f}\t{:.0f}\t{:+.2f}%".format(*means), sep="\t")


if __name__ == "__main__":
    main()
