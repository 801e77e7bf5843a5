#!/usr/bin/env python3
"""The network's one-shot gaps beside those of savings, a row for each folder of instances.

Flags after `--` go to the network's `ncfrs solve`:

    bench/one_shot.py data/addresses data/roads -- --single-decode
"""

import sys
from pathlib import Path
from statistics import mean

import runs

ONE_SHOT = ["--mode", "one-shot", "--threads", "1", "--iterations", "0", "--start"]


def gap(instance: Path, flags: list[str]) -> float:
    run = runs.solve(
        instance, "none" if "uniform" in instance.parts else "nearest", [*ONE_SHOT, *flags]
    )
    if run.gap is None:
        raise SystemExit(f"{instance}: {run.note}")
    return run.gap


def main() -> None:
    words = sys.argv[1:]
    split = words.index("--") if "--" in words else len(words)
    if split == 0 or words[0].startswith("-"):
        raise SystemExit(__doc__)
    print("| set | days | network | savings | ratio | worst day, points above savings |")
    print("|---" + "|--:" * 5 + "|")
    for folder in map(Path, words[:split]):
        days = runs.instances([folder])
        network = [gap(day, ["network", *words[split + 1 :]]) for day in days]
        savings = [gap(day, ["savings"]) for day in days]
        worst = max(ours - theirs for ours, theirs in zip(network, savings, strict=True))
        print(
            f"| {folder.name} | {len(days)} | {mean(network):.2f}% | {mean(savings):.2f}% "
            f"| {mean(network) / mean(savings):.2f} | {worst:+.2f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
