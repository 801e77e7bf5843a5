"""A plan as a pandas table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ._fields import STEP_TIMES

if TYPE_CHECKING:
    import pandas

COLUMNS = {
    **dict.fromkeys(["vehicle", "vehicle_type"], "string"),
    "sequence": "Int64",
    **dict.fromkeys(["kind", "id"], "string"),
    **dict.fromkeys(["index", "location"], "Int64"),
    **dict.fromkeys(["x", "y", "distance", *STEP_TIMES], "float64"),
}


def _rows(plan: dict[str, Any], loads: list[str]) -> Iterator[dict[str, Any]]:
    # The JSON leaves out a time that is 0, and all of them where the day has none.
    zeros = dict.fromkeys(STEP_TIMES if "duration" in plan else (), 0.0)
    for route in plan["routes"]:
        for sequence, step in enumerate(route["steps"]):
            row = {"vehicle": route["vehicle"], "vehicle_type": route["vehicle_type"], **zeros}
            row |= {**step, "sequence": sequence}
            row |= zip(("x", "y"), step.get("point", ()), strict=False)
            yield row | dict(zip(loads, step["load"], strict=False))
    for stop in plan["unserved"]:
        yield {**stop, "kind": "unserved"}


def steps(plan: dict[str, Any]) -> pandas.DataFrame:
    import pandas

    dimensions = max((len(route["load"]) for route in plan["routes"]), default=1)
    loads = ["load"] if dimensions == 1 else [f"load_{at}" for at in range(dimensions)]
    columns = COLUMNS | dict.fromkeys(loads, "float64") | {"cause": "string", "reason": "string"}
    return pandas.DataFrame(list(_rows(plan, loads)), columns=list(columns)).astype(columns)
