"""The parts of a plan, under their names in the JSON plan. Where it has no times they are 0."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ._fields import StepFields
from ._options import Decoder, Mode
from ._record import Record


class Result(Record):
    @classmethod
    def _of(cls, value: Any) -> Any:
        if not isinstance(value, Mapping):
            return super()._of(value)
        return cls(**{name: value[name] for name in value.keys() & cls.__dataclass_fields__})


@dataclass(frozen=True, kw_only=True)
class Step(Result, StepFields):
    """One thing that a vehicle does.

    `index` is a stop's in the day, or that of a break or a reload place in the vehicle's type.
    `distance` and `driving_time` count from the start, and `load` is on board when it leaves.
    """


@dataclass(frozen=True, kw_only=True)
class Route(Result):
    """What one vehicle does in one shift.

    `stops` are the ids in driving order, and `load` is its greatest. `shift` is an index into its
    type's `shifts`, if that has any.
    """

    vehicle: str
    vehicle_type: str
    vehicle_type_index: int
    shift: int | None = None
    stops: tuple[str, ...]
    cost: float
    distance: float
    load: tuple[float, ...]
    duration: float = 0.0
    departure: float = 0.0
    end: float = 0.0
    steps: tuple[Step, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Violation(Result):
    """A rule that is broken, or would be, and by how much. `stop` is an id."""

    kind: str
    vehicle: str | None
    stop: str | None
    index: int | None = None
    dimension: int | None = None
    amount: float
    message: str


@dataclass(frozen=True, kw_only=True)
class Unserved(Result):
    """A stop that no route serves. Only City.evaluate works out its `obstacles`."""

    id: str
    index: int
    cause: str
    reason: str
    obstacles: tuple[Violation, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Change(Result):
    """A stop that is not as in the earlier plan. `stop` is an id."""

    kind: Literal["added", "cancelled", "dropped", "moved", "retimed"]
    stop: str
    index: int | None
    from_vehicle: str | None
    to_vehicle: str | None
    delay: float

    @classmethod
    def _of(cls, value: Any) -> Any:
        return super()._of({**value, "from_vehicle": value["from"], "to_vehicle": value["to"]})


@dataclass(frozen=True, kw_only=True)
class Familiarity(Result):
    """How far a plan keeps to its city's habits.

    A regular stop was visited on three past days or more. `drivers` is the share of those that have
    their usual driver, and `moved` are the others. `legs` is the share of its legs that past plans
    drove too. The prices were made `by_network`, or else by counting.
    """

    by_network: bool
    regular_stops: int
    drivers: float
    legs: float
    moved: tuple[Change, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Stats(Result):
    """What made a plan. `seconds` has the wall time of each stage, and the "total"."""

    mode: Mode
    start: Literal["network", "savings", "initial", "insertion", "habits"]
    start_reason: str | None
    decoder: Decoder | None
    provider: Literal["cpu", "cuda", "tensorrt"]
    model: str | None
    first_cost: float
    search: Literal["none", "plain", "general", "exact"] = "none"
    iterations: int
    threads: int
    stopped_by: Literal["finished", "time-limit", "iterations", "no-improvement", "cancelled"]
    seconds: Mapping[str, float] = field(compare=False)
