#!/usr/bin/env python3
"""Runs every family of days at a short limit, and flags whatever is worse than it should be.

Each day is planned by this build, by classic savings with no search and, with --before, by another
build. Figures are percentages above the reference cost or, for a generated day, above the best
plan of the run. The exit status is 1 if anything is flagged.

    bench/families.py --data data --before /path/to/the/last/release/ncfrs
"""

import argparse
import json
import random
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import days
import runs

# The folders of --data, and how each rounds its distances.
SETS = {
    "x-quick": "nearest",
    "x-more": "nearest",
    "xml100": "nearest",
    "xl": "nearest",
    "belgium": "nearest",
    "italy": "nearest",
    "addresses": "nearest",
    "roads": "nearest",
    "asymmetric": "nearest",
    "classic-rounded": "nearest",
    "classic-unrounded": "none",
    "time-windows": "dimacs",
    "wide-windows": "dimacs",
    "roads-windows": "nearest",
    "mixed-fleet": "none",
}
GENERATED_DAYS = 3
# A family or a day is worse if it loses this many points, and twice the standard error too.
FAMILY_POINTS = 0.05
DAY_POINTS = 0.5


@dataclass(frozen=True, order=True)
class Result:
    """Lower is better, in the order of the fields."""

    missed_priority: int
    unserved: int
    cost: float


@dataclass(frozen=True)
class Case:
    path: Path
    flags: list[str]
    reference: float | None = None


def solve(program: str, case: Case, flags: list[str]) -> tuple[Result, int]:
    """The result, and the day's number of stops."""
    with tempfile.TemporaryDirectory() as folder:
        arguments = ["solve", str(case.path), "--threads", "1", *case.flags, *flags]
        plan = runs.ncfrs(arguments, Path(folder) / "plan.json", program)
    if isinstance(plan, str):
        raise SystemExit(f"{case.path}: {plan}")
    left_out = {stop["id"] for stop in plan["unserved"]}
    stops = json.loads(case.path.read_text())["stops"] if case.reference is None else []
    missed = sum(stop.get("priority", 0) for stop in stops if stop["id"] in left_out)
    count = len(left_out) + sum(len(route["stops"]) for route in plan["routes"])
    return Result(missed, len(left_out), plan["cost"]), count


def cases(data: Path | None, scratch: Path) -> dict[str, list[Case]]:
    families: dict[str, list[Case]] = {}
    for name, generate in days.FAMILIES.items():
        families[name] = [Case(scratch / f"{name}-{n}.json", []) for n in range(GENERATED_DAYS)]
        for seed, case in enumerate(families[name]):
            case.path.write_text(json.dumps(generate(random.Random(seed))))
    for name, rounding in SETS.items():
        if data and (data / name).is_dir():
            families[name] = [
                Case(path, ["--rounding", rounding], runs.reference_cost(path))
                for path in runs.instances([data / name])
            ]
    return families


def is_worse(losses: list[float], points: float) -> bool:
    error = statistics.stdev(losses) / len(losses) ** 0.5 if len(losses) > 1 else 0.0
    return bool(losses) and statistics.mean(losses) > max(points, 2 * error)


def run_family(name: str, family: list[Case], options: argparse.Namespace) -> list[str]:
    """Prints the family's row, and returns what to flag."""
    gaps: dict[str, list[float]] = {"now": [], "before": [], "savings": []}
    flagged, losses = [], []
    for case in family:
        savings, stops = solve(runs.NCFRS, case, ["--start", "savings", "--iterations", "0"])
        limit = ["--time-limit", str(options.share * max(stops, 1000) / 1000)]
        results: dict[str, list[Result]] = {"now": [], "before": [], "savings": [savings]}
        for seed in range(options.seeds):
            for label, program in [("now", runs.NCFRS), ("before", options.before)]:
                if program:
                    results[label].append(solve(program, case, [*limit, "--seed", str(seed)])[0])
        best = min(result for each in results.values() for result in each)
        reference = case.reference or best.cost
        for label, each in results.items():
            complete = [r for r in each if Result(r.missed_priority, r.unserved, 0) <= best]
            gaps[label] += [100 * (result.cost / reference - 1) for result in complete]

        if max(results["now"]) > savings:
            flagged.append(f"{case.path.stem} is worse than classic savings")
        day_losses = []
        for now, before in zip(results["now"], results["before"], strict=False):
            if (now.missed_priority, now.unserved) == (before.missed_priority, before.unserved):
                day_losses.append(100 * (now.cost - before.cost) / reference)
            elif now > before:
                flagged.append(f"{case.path.stem} serves less than before")
        if is_worse(day_losses, DAY_POINTS):
            flagged.append(f"{case.path.stem} lost {statistics.mean(day_losses):.2f} points")
        losses += day_losses
    if is_worse(losses, FAMILY_POINTS):
        flagged.append(f"the family {name} lost {statistics.mean(losses):.2f} points")
    cells = [
        f"{statistics.mean(each):.2f} / {max(each):.2f}" if each else "-" for each in gaps.values()
    ]
    print(f"| {name} | {len(family)} | {' | '.join(cells)} |", flush=True)
    return flagged


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--data", type=Path, help="a folder that holds sets such as x-quick")
    parser.add_argument("--before", help="another build of ncfrs, to run side by side")
    parser.add_argument("--share", type=float, default=0.2, help="of the default time limit")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--only", nargs="+", metavar="FAMILY")
    options = parser.parse_args()

    print("Mean / worst gap, of the plans that serve as much as the day's best.\n")
    print("| family | days | this build | before | classic savings |\n|---|--:|--:|--:|--:|")
    flagged = []
    with tempfile.TemporaryDirectory() as scratch:
        for name, family in cases(options.data, Path(scratch)).items():
            if not options.only or name in options.only:
                flagged += run_family(name, family, options)
    print(
        "\n" + "\n".join(f"WORSE: {line}" for line in flagged) if flagged else "\nNothing is worse."
    )
    return int(bool(flagged))


if __name__ == "__main__":
    sys.exit(main())
