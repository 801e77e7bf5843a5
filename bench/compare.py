#!/usr/bin/env python3
"""Runs ncfrs beside PyVRP, HGS, VROOM and OR-Tools: same instances, time limits and core.

It installs the pinned solvers on first use, scores every plan with `ncfrs check`, prints a table
and draws gap against time:

    bench/compare.py data/x-quick --times 0.1 1 10 --chart gap.svg
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import runs

HERE = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("NCFRS_PEERS", runs.ROOT / "target" / "peers"))
NAMES = {"ncfrs": "ncfrs", "pyvrp": "PyVRP", "hgs": "HGS", "vroom": "VROOM", "ortools": "OR-Tools"}
# Some solvers finish a first plan whatever the limit; after this many seconds more they get none.
PATIENCE = 10

Results = dict[tuple[str, float], list[runs.Run]]


def enter_environment() -> None:
    """Installs the other solvers, and starts this script again among them."""
    if Path(sys.prefix).resolve() == ENVIRONMENT.resolve():
        return
    python = str(ENVIRONMENT / "bin" / "python")
    if not Path(python).exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    install = ["install", "--quiet", "--disable-pip-version-check", "-r", str(HERE / "peers.txt")]
    subprocess.run([python, "-m", "pip", *install], check=True)
    os.execv(python, [python, *sys.argv])


def run(solver: str, instance: Path, rounding: str, seconds: float, seed: int) -> runs.Run:
    if solver == "ncfrs":
        flags = ["--threads", "1", "--time-limit", str(seconds), "--seed", str(seed)]
        return runs.solve(instance, rounding, flags)
    with tempfile.TemporaryDirectory() as folder:
        plan = Path(folder) / "plan.sol"
        words = [sys.executable, HERE / "peer.py", solver, instance, rounding, seconds, seed, plan]
        command, limit = [str(word) for word in words], 1.2 * seconds + PATIENCE
        try:
            done = subprocess.run(command, capture_output=True, text=True, timeout=limit)
        except subprocess.TimeoutExpired:
            return runs.Run(None, limit, "no answer in time")
        if done.returncode != 0:
            return runs.Run(None, 0.0, done.stderr.strip()[-200:])
        return runs.score(instance, plan, rounding, float(done.stdout.split()[-1]))


def mean_seconds(results: list[runs.Run]) -> float:
    return sum(result.seconds for result in results) / len(results)


def print_table(results: Results, solvers: list[str], times: list[float]) -> None:
    print("| limit | " + " | ".join(NAMES[solver] for solver in solvers) + " |")
    print("|---" * (len(solvers) + 1) + "|")
    for limit in times:
        row = [results[solver, limit] for solver in solvers]
        cells = [f"{runs.summary(cell)} in {mean_seconds(cell):.2f} s" for cell in row]
        print(f"| {limit:g} s | " + " | ".join(cells) + " |")


def draw(results: Results, solvers: list[str], times: list[float], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for solver in solvers:
        solved = [[r for r in results[solver, limit] if r.gap is not None] for limit in times]
        solved = [cell for cell in solved if cell]
        gaps = [sum(r.gap or 0 for r in cell) / len(cell) for cell in solved]
        axes.loglog([mean_seconds(cell) for cell in solved], gaps, "o-", label=NAMES[solver])
    axes.set(xlabel="mean seconds taken, one core", ylabel="mean gap to best known (%)")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
    axes.grid(which="both", alpha=0.25)
    axes.legend()
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--times", nargs="+", type=float, default=[0.1, 1, 10])
    parser.add_argument("--solvers", nargs="+", choices=NAMES, default=list(NAMES))
    parser.add_argument("--rounding", default="nearest", choices=["nearest", "none", "dimacs"])
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--peer-seeds", type=int, help="for the other solvers; default: --seeds")
    parser.add_argument("--match", default="", help="only names that match this pattern")
    parser.add_argument("--chart", type=Path)
    options = parser.parse_args()
    enter_environment()
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

    results: Results = {}
    for limit in options.times:
        for instance in runs.instances(options.folders, options.match):
            for solver in options.solvers:
                seeds = options.seeds if solver == "ncfrs" else options.peer_seeds or options.seeds
                for seed in range(seeds):
                    result = run(solver, instance, options.rounding, limit, seed)
                    results.setdefault((solver, limit), []).append(result)
                    line = f"{instance.stem} {solver} {limit:g} s: {runs.summary([result])}"
                    print(f"{line} in {result.seconds:.3f} s {result.note}", file=sys.stderr)
    print_table(results, options.solvers, options.times)
    if options.chart:
        draw(results, options.solvers, options.times, options.chart)


if __name__ == "__main__":
    main()
