#!/usr/bin/env python3
"""Shows what each ordinary rule costs the search, on published days that are given it.

Figures are percentages above the best known distance, as the mean and the worst.

    bench/rules.py data --seeds 3 --before /path/to/the/last/release/ncfrs
"""

import argparse
import json
import statistics
import tempfile
from pathlib import Path

import fitted_rules
import runs

# The folders of the data, and how each rounds its distances.
SETS = {
    "roads": "nearest",
    "roads-windows": "nearest",
    "time-windows": "dimacs",
    "wide-windows": "dimacs",
}


def solve(day: fitted_rules.Day, program: str, flags: list[list[str]]) -> list[tuple[float, float]]:
    """For each list of flags, the gap and the steps a second. A plan must serve every stop."""
    results = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "day.json"
        path.write_text(json.dumps(day.json))
        for own in flags:
            plan = runs.complete_plan(path, own, program)
            rate = plan["stats"]["iterations"] / plan["stats"]["seconds"]["total"]
            results.append((100 * (plan["distance"] / day.reference - 1), rate))
    return results


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--rules", nargs="+", default=["none", *fitted_rules.RULES, "all"])
    parser.add_argument("--sets", nargs="+", default=list(SETS), choices=SETS)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--time-limit", default="1")
    parser.add_argument("--before", help="another build, to run beside this one")
    options = parser.parse_args()

    limits = ["--threads", "1", "--time-limit", options.time_limit]
    flags = [[*limits, "--seed", str(seed)] for seed in range(options.seeds)]
    builds = {"now": runs.NCFRS} | ({"before": options.before} if options.before else {})
    print("rules", "build", *options.sets, "mean", "steps a second", sep="\t")
    for rules in options.rules:
        for build, program in builds.items():
            cells, everything = [], []
            for name in options.sets:
                paths = runs.instances([options.data / name])
                days = (fitted_rules.with_rules(path, SETS[name], rules) for path in paths)
                results = [result for day in days for result in solve(day, program, flags)]
                gaps = [gap for gap, _ in results]
                cells.append(f"{statistics.mean(gaps):.2f} / {max(gaps):.2f}")
                everything += results
            gap, rate = map(statistics.mean, zip(*everything, strict=True))
            print(rules, build, *cells, f"{gap:.2f}", f"{rate:.0f}", sep="\t", flush=True)


if __name__ == "__main__":
    main()
