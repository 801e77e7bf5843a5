"""Stops, shipments and vehicle types. Their values are checked when a day is solved."""

from __future__ import annotations

import enum
import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Any, NamedTuple

from ._record import Record, number, several


class Point(NamedTuple):
    """A position. On the Earth `x` is the longitude and `y` the latitude."""

    x: float
    y: float


def lat_lon(latitude: float, longitude: float) -> Point:
    """A position on the Earth, in degrees."""
    return Point(longitude, latitude)


class Window(NamedTuple):
    """A span of time, both ends included."""

    start: float = 0.0
    end: float = math.inf


class Nowhere(enum.Enum):
    NOWHERE = False


#: As a vehicle type's start or end: its route starts at its first stop, or ends at its last.
NOWHERE = Nowhere.NOWHERE


def as_point(value: Iterable[Any]) -> Point:
    x, y = value
    return Point(float(x), float(y))


def as_window(value: Iterable[Any]) -> Window:
    start, end = value
    return Window(float(start), number(end))


def as_place(value: Any) -> int | str | Point:
    if isinstance(value, str):
        return value
    return as_point(value) if isinstance(value, Iterable) else operator.index(value)


def _terminal(value: Any) -> Any:
    return NOWHERE if value is False or value is NOWHERE else as_place(value)


def _loads(value: Any) -> Any:
    return several(number)(value if isinstance(value, Iterable) else [value])


#: A location's number from 0, its id, or a position.
Place = Annotated[int | str | tuple[float, float], as_place]
#: One number for each load dimension, or just one. It is kept as a tuple.
Loads = Annotated[float | Sequence[float], _loads]
Span = Annotated[tuple[float, float], as_window]
Terminal = Annotated[int | str | tuple[float, float] | Nowhere, _terminal]

ALWAYS = Window()


@dataclass(frozen=True)
class TypeTimes(Record):
    """How long one vehicle type stays at a stop; None leaves the stop's own time."""

    vehicle_type: str
    service_time: float | None = None
    setup_time: float | None = None


@dataclass(frozen=True)
class Stop(Record):
    """One visit: a delivery, a pickup, both, or one end of a Shipment."""

    id: str
    place: Place
    demand: Loads = (0.0,)
    _: KW_ONLY
    service_time: float = 0.0
    window: Span = ALWAYS
    skills: Sequence[str] = ()
    priority: int = 0
    pickup: Loads = ()
    windows: Sequence[Span] = ()
    max_lateness: float = 0.0
    cost_per_lateness: float = 0.0
    release_time: float = 0.0
    setup_time: float = 0.0
    type_times: Sequence[TypeTimes] = ()
    prize: float | None = None
    allowed_vehicles: Sequence[str] = ()


@dataclass(frozen=True)
class Shipment(Record):
    """Goods that one vehicle takes between two stops, named by their indices in the day."""

    pickup: int
    delivery: int
    load: Loads
    max_ride: float | None = None


@dataclass(frozen=True)
class Break(Record):
    """A break that starts in one of its windows or, with none, at any time."""

    duration: float
    windows: Sequence[Span] = ()
    _: KW_ONLY
    id: str = ""
    max_load: Loads = ()


@dataclass(frozen=True)
class VehicleType(Record):
    """Vehicles that are all alike. With no `count` there are as many as needed.

    A `start` or an `end` is the depot unless it is a place or NOWHERE.
    """

    capacity: Loads
    _: KW_ONLY
    id: str = ""
    count: int | None = None
    vehicle_ids: Sequence[str] = ()
    fixed_cost: float = 0.0
    cost_per_distance: float = 1.0
    cost_per_time: float = 0.0
    max_distance: float | None = None
    max_duration: float | None = None
    max_stops: int | None = None
    shift: Span = ALWAYS
    skills: Sequence[str] = ()
    open_route: bool = False
    start: Terminal | None = None
    end: Terminal | None = None
    deliveries_first: bool = False
    requires_delivery: bool = False
    breaks: Sequence[Break] = ()
    rest_after: float | None = None
    rest_duration: float = 0.0
    reload_places: Sequence[Place] = ()
    max_reloads: int | None = None
    loading_time: float = 0.0
    profile: str | None = None
    speed_factor: float = 1.0
    max_driving_time: float | None = None
    cost_per_driving_time: float = 0.0
    cost_per_service_time: float = 0.0
    overtime_after: float | None = None
    cost_per_overtime: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.vehicle_ids and self.count is None:
            object.__setattr__(self, "count", len(self.vehicle_ids))
