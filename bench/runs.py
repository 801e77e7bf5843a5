"""Runs ncfrs on benchmark files, and scores any solver's plan with its checker."""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NCFRS = os.environ.get("NCFRS", str(ROOT / "target" / "release" / "ncfrs"))
DRIVER = os.environ.get("NCFRS_DRIVER", str(ROOT / "target" / "release" / "ncfrs-driver"))
SOME_UNSERVED = 3
# What a route costs in Li and Lim's files, whose references have the fewest routes.
ROUTE_COST = 1000


@dataclass(frozen=True)
class Run:
    """One solver's result on one instance. `gap` is None if it gave no valid, complete plan."""

    gap: float | None
    seconds: float
    note: str = ""


def command_line() -> tuple[list[str], list[str]]:
    """The script's own arguments, and those after `--`."""
    words = sys.argv[1:]
    split = words.index("--") if "--" in words else len(words)
    return words[:split], words[split + 1 :]


def instances(folders: list[Path], match: str = "") -> list[Path]:
    """The .vrp, .txt and .json files that have a .sol beside them, smallest numbers first."""

    def natural(path: Path) -> list[str]:
        return [part.zfill(9) for part in re.split(r"(\d+)", path.name)]

    found = [path for folder in folders for path in sorted(folder.iterdir(), key=natural)]
    found = [path for path in found if path.suffix in (".vrp", ".txt", ".json")]
    found = [p for p in found if p.with_suffix(".sol").exists() and re.search(match, p.name)]
    if not found:
        raise SystemExit("no day with a .sol beside it")
    return found


def reference_cost(instance: Path) -> float:
    costs = re.findall(r"(?im)^cost\W+([\d.e+]+)", instance.with_suffix(".sol").read_text())
    return float(costs[-1])


def ncfrs(arguments: list[str], output: Path, program: str = NCFRS) -> dict[str, Any] | str:
    """The JSON plan that a command writes, or its complaint."""
    command = [program, *arguments, "--quiet", "-o", str(output)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, SOME_UNSERVED):
        return done.stderr.strip() or f"exit code {done.returncode}"
    plan: dict[str, Any] = json.loads(output.read_text())
    return plan


def complete_plan(day: Path, flags: list[str], program: str = NCFRS) -> dict[str, Any]:
    """The plan of a solve, which must serve every stop."""
    with tempfile.TemporaryDirectory() as folder:
        plan = ncfrs(["solve", str(day), *flags], Path(folder) / "plan.json", program)
    if isinstance(plan, str) or plan["unserved"]:
        raise SystemExit(plan if isinstance(plan, str) else "a stop was left unserved")
    return plan


def learn(past: Path, habits: Path, flags: list[str]) -> None:
    """Learns from a folder of past days, or from one."""
    command = [NCFRS, "learn", str(past), "-o", str(habits), *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(done.stderr.strip())


def drive(arguments: list[str]) -> list[dict[str, str]]:
    """The rows that the driver of the search prints."""
    done = subprocess.run([DRIVER, *arguments], stdout=subprocess.PIPE, text=True, check=True)
    return list(csv.DictReader(done.stdout.splitlines(), delimiter="\t"))


def day_flags(instance: Path, rounding: str) -> list[str]:
    fixed_cost = ["--fixed-cost", str(ROUTE_COST)] if instance.suffix == ".txt" else []
    return ["--rounding", rounding, *fixed_cost]


def score(instance: Path, plan: Path, rounding: str, seconds: float, note: str = "") -> Run:
    """Checks a plan file, and compares its true cost with the reference."""
    arguments = ["check", str(instance), str(plan), *day_flags(instance, rounding)]
    checked = ncfrs(arguments, plan.with_name("checked.json"))
    if isinstance(checked, str):
        return Run(None, seconds, checked)
    if any(left["cause"] != "optional" for left in checked["unserved"]):
        return Run(None, seconds, f"{len(checked['unserved'])} unserved")
    return Run(100 * (checked["cost"] / reference_cost(instance) - 1), seconds, note)


def solve(instance: Path, rounding: str, flags: list[str]) -> Run:
    """Solves with ncfrs. The time is that of the solve call, and the note names what started it."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "plan.json"
        plan = ncfrs(["solve", str(instance), *day_flags(instance, rounding), *flags], output)
        if isinstance(plan, str):
            return Run(None, 0.0, plan)
        stats = plan["stats"]
        note = "/".join(filter(None, [stats["start"], stats.get("decoder")]))
        return score(instance, output, rounding, stats["seconds"]["total"], note)


def summary(runs: list[Run]) -> str:
    gaps = [run.gap for run in runs if run.gap is not None]
    mean = f"{sum(gaps) / len(gaps):.3f}%" if gaps else "-"
    failed = len(runs) - len(gaps)
    return mean + (f" ({failed} of {len(runs)} without a plan)" if failed else "")
