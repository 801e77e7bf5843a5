#!/usr/bin/env python3
"""Scores folders of instances against the costs in their .sol files.

Flags after `--` go to `ncfrs solve`:

    bench/score.py data/x-quick --seeds 3 -- --time-limit 1
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

import runs


def main() -> int:
    own_words, solve_flags = runs.command_line()
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--rounding", default="nearest", choices=["nearest", "none", "dimacs"])
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--threads", default="1")
    parser.add_argument("--match", default="", help="only names that match this pattern")
    options = parser.parse_args(own_words)

    results: list[runs.Run] = []
    for instance in runs.instances(options.folders, options.match):
        for seed in range(options.seeds):
            flags = ["--threads", options.threads, "--seed", str(seed), *solve_flags]
            run = runs.solve(instance, options.rounding, flags)
            results.append(run)
            print(f"{instance.stem:24} {runs.summary([run]):>9} {run.seconds:9.4f} s  {run.note}")
    times = [run.seconds for run in results]
    starts = Counter(run.note for run in results if run.gap is not None)
    print(
        f"mean gap {runs.summary(results)}, mean time {sum(times) / len(times):.4f} s, "
        f"longest {max(times):.4f} s, starts {dict(starts)}"
    )
    return int(any(run.gap is None for run in results))


if __name__ == "__main__":
    sys.exit(main())
