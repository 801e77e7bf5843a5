"""Plans a PySpark DataFrame of orders, with one day for each value of some key columns."""

from __future__ import annotations

import csv
import functools
import io
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyspark.sql import Column, DataFrame, types
from pyspark.sql import functions as sql

from ._city import City, read_problem
from ._errors import InternalError, InvalidInputError, InvalidPlanError, UnsupportedError
from ._options import Options
from ._plan import Plan

__all__ = ["plan"]

_STEP = (
    "vehicle string, vehicle_type string, sequence int, kind string, id string, location int, "
    "x double, y double, distance double, arrival double, waiting double, lateness double, "
    "departure double, load array<double>"
)
_DAY = (
    "cost double, distance double, duration double, routes int, start string, decoder string, "
    "provider string, threads int, stopped_by string, seconds double, warnings array<string>, "
    f"steps array<struct<{_STEP}>>, "
    "unserved array<struct<id string, cause string, reason string>>, error string"
)
_Cells = Sequence[Sequence[Any]]


def plan(
    orders: DataFrame,
    by: str | Sequence[str],
    *,
    fleet: DataFrame | None = None,
    city: str | None = None,
    options: Options | None = None,
    partitions: int | None = None,
    **flags: Any,
) -> DataFrame:
    """A row for each day: its keys `by`, its totals or its `error`, its `steps` and its `unserved`.

    The other columns are read as those of a spreadsheet are, with the command line's `flags`.
    `fleet` has the columns of a fleet's table, and any of the keys. `city` is a path that every
    executor has, or a name given to --files or --archives. Each use of the result solves again, so
    cache it.
    """
    keys = [by] if isinstance(by, str) else list(by)
    days, headings = _gathered(orders, keys, keys, "_ncfrs_orders")
    fleet_headings = None
    if fleet is None:
        days = days.withColumn("_ncfrs_fleet", sql.lit(None).cast("string"))
    else:
        shared = [key for key in keys if key in fleet.columns]
        fleets, fleet_headings = _gathered(fleet, shared, keys, "_ncfrs_fleet")
        days = days.join(fleets, shared, "left") if shared else days.crossJoin(fleets)
    task = _Task(headings, fleet_headings, city, options or Options(), flags)
    # Otherwise Spark may call it again for each column.
    solve = sql.udf(task, _DAY, useArrow=False).asNondeterministic()
    # Spark would otherwise merge days into few tasks, since it judges work by bytes.
    count = partitions or int(orders.sparkSession.conf.get("spark.sql.shuffle.partitions") or 1)
    days = days.repartition(count, *map(_quoted, keys))
    solved = days.select(*map(_quoted, keys), solve("_ncfrs_orders", "_ncfrs_fleet").alias("_day"))
    return solved.select(*map(_quoted, keys), "_day.*")


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _gathered(
    table: DataFrame, by: list[str], keys: list[str], name: str
) -> tuple[DataFrame, list[str]]:
    fields = [field for field in table.schema.fields if field.name not in keys]
    cells: list[Column] = [
        sql.expr(_readable(_quoted(field.name), field.dataType)).alias(f"c{at}")
        for at, field in enumerate(fields)
    ]
    rows = sql.sort_array(sql.collect_list(sql.struct(*cells))).alias(name)
    return table.groupBy(*map(_quoted, by)).agg(rows), [field.name for field in fields]


def _readable(value: str, kind: types.DataType) -> str:
    """SQL for a value that Spark can sort, and the reader of tables can take."""
    item = f"item{len(value)}"
    if isinstance(kind, types.TimestampType):
        # Only Spark's own functions know the session's time zone.
        return f"date_format({value}, 'yyyy-MM-dd HH:mm:ss')"
    if isinstance(kind, types.DayTimeIntervalType) or kind.typeName() == "interval":
        return f"concat(unix_seconds(timestamp_seconds(0) + {value}), 's')"
    if isinstance(kind, types.ArrayType):
        return f"transform({value}, {item} -> {_readable(item, kind.elementType)})"
    if isinstance(kind, types.MapType):
        each = _readable(f"{item}.value", kind.valueType)
        pair = f"concat_ws('=', string({item}.key), string({each}))"
        return f"sort_array(transform(map_entries({value}), {item} -> {pair}))"
    return f"to_json({value})" if isinstance(kind, types.StructType) else value


def _csv(headings: list[str], rows: _Cells) -> bytes:
    def spelt(cell: Any) -> Any:
        return ";".join(map(str, cell)) if isinstance(cell, list) else cell

    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([headings, *(map(spelt, it) for it in rows)])
    return text.getvalue().encode()


@functools.cache
def _city(path: str, flags: tuple[tuple[str, str], ...]) -> City:
    """Each Python worker loads a city once."""
    from pyspark import SparkFiles

    # Spark 4 keeps a session's files apart from those that the job was submitted with.
    folders = [SparkFiles.get(""), SparkFiles.getRootDirectory()]
    path = next(filter(os.path.exists, (os.path.join(it, path) for it in folders)), path)
    # An archive may hold a bundle's files, or its folder.
    inside = [os.path.join(path, name) for name in os.listdir(path)] if os.path.isdir(path) else []
    path = inside[0] if len(inside) == 1 and os.path.isdir(inside[0]) else path
    own: dict[str, Any] = dict(flags)
    return City.load(path, **own)


@dataclass(frozen=True)
class _Task:
    headings: list[str]
    fleet_headings: list[str] | None
    city: str | None
    options: Options
    flags: Mapping[str, Any]

    def __call__(self, orders: _Cells, fleet: _Cells | None) -> dict[str, Any]:
        from pyspark import TaskContext

        flags: dict[str, Any] = {"decimal": "point", **self.flags}
        if self.fleet_headings is not None:
            if fleet is None:
                return {"error": "the fleet has no row for this day"}
            flags["fleet"] = _csv(self.fleet_headings, fleet)
        # A city that cannot load is no fault of the day, so it fails the task.
        plain = tuple((name, it) for name, it in self.flags.items() if isinstance(it, str))
        city = None if self.city is None else _city(self.city, plain)
        context, table = TaskContext.get(), _csv(self.headings, orders)
        options = replace(self.options, threads=max(1, int(context.cpus())) if context else 1)
        try:
            city, day = (
                (city, city.read_day(table, **flags)) if city else read_problem(table, **flags)
            )
            return _row(city.solve(day, options))
        except (InvalidInputError, UnsupportedError, InvalidPlanError, InternalError) as error:
            return {"error": str(error)}


def _row(plan: Plan) -> dict[str, Any]:
    names = ["start", "decoder", "provider", "threads", "stopped_by"]
    return {name: getattr(plan.stats, name) for name in names} | {
        "cost": plan.cost,
        "distance": plan.distance,
        "duration": plan.duration if plan.has_times else None,
        "routes": len(plan.routes),
        "seconds": plan.stats.seconds["total"],
        "warnings": list(plan.warnings),
        "steps": list(_steps(plan)),
        "unserved": [(left.id, left.cause, left.reason) for left in plan.unserved],
    }


def _steps(plan: Plan) -> Iterable[dict[str, Any]]:
    times = ["arrival", "waiting", "lateness", "departure"] if plan.has_times else []
    for route in plan.routes:
        ids = iter(route.stops)
        for sequence, step in enumerate(route.steps):
            yield {
                "vehicle": route.vehicle,
                "vehicle_type": route.vehicle_type,
                "sequence": sequence,
                "kind": step.kind,
                "id": next(ids) if step.kind == "stop" else None,
                "location": step.location,
                **dict(zip("xy", map(float, step.point or ()), strict=False)),
                **{name: float(getattr(step, name)) for name in ["distance", *times]},
                "load": [float(load) for load in step.load],
            }
