#!/usr/bin/env python3
"""Cancels a search of an hour early, and compares its plan with that of a quarter of the time.

Each figure is the mean of how much more the cancelled search's plan costs. Flags after `--` are
those of the days.

    bench/anytime.py data/x-quick/*.vrp --cancels 0.4 4 40
"""

import argparse
import json
import signal
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import runs


def cancelled_cost(day: Path, flags: list[str], seconds: float) -> float:
    with tempfile.TemporaryDirectory() as folder:
        plan = Path(folder) / "plan.json"
        command = [runs.NCFRS, "solve", str(day), *flags, "--time-limit", "3600", "-q"]
        with subprocess.Popen([*command, "-o", str(plan)]) as solve:
            time.sleep(seconds)
            solve.send_signal(signal.SIGINT)
        return float(json.loads(plan.read_text())["cost"])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("days", type=Path, nargs="+")
    parser.add_argument("--cancels", type=float, nargs="+", default=[0.4, 4, 40])
    parser.add_argument("--seeds", type=int, default=3)
    words, flags = runs.command_line()
    options = parser.parse_args(words)
    print("cancelled at", "mean", "worst", sep="\t")
    for seconds in options.cancels:
        excess = []
        for day in options.days:
            for seed in range(options.seeds):
                own = [*flags, "--threads", "1", "--seed", str(seed)]
                quarter = runs.complete_plan(day, [*own, "--time-limit", str(seconds / 4)])
                excess.append(cancelled_cost(day, own, seconds) / quarter["cost"] - 1)
        print(f"{seconds:g} s\t{statistics.mean(excess):+.2%}\t{max(excess):+.2%}", flush=True)


if __name__ == "__main__":
    main()
