# Generated from crates/fields by `make generate`; do not edit.
"""The fields of days, orders and steps. Their classes add what is not a field."""

from __future__ import annotations

import abc
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Literal, TypedDict

from ._draft import Replan
from ._record import Record
from ._rules import (
    GoodsPair,
    Loads,
    Period,
    Place,
    Point,
    Shipment,
    Stop,
    VehicleType,
    as_point,
)

#: The newest version of a day's JSON. The library writes the lowest that a day needs.
NEWEST_VERSION = 3

StepKind = Literal["start", "stop", "break", "reload", "end", "failed", "position"]

#: The fields of a step that are times.
STEP_TIMES = [
    "driving_time",
    "arrival",
    "waiting",
    "lateness",
    "setup_time",
    "departure",
]


@dataclass(frozen=True)
class DayFields(Record):
    #: The stops, those of shipments among them.
    stops: Sequence[Stop]
    #: At least one vehicle type.
    fleet: Sequence[VehicleType]
    _: KW_ONLY
    #: Where this day's routes start and end, if not at the city's depot.
    depot: Place | None = None
    #: Distance per unit of time, for a city without durations. With none it is 1, except in
    #: latitude and longitude, where a day with any rule on time must give it.
    speed: float | None = None
    #: Pairs of stops.
    shipments: Sequence[Shipment] = ()
    #: The cost of each unit of standard deviation among the routes' durations.
    cost_per_uneven_duration: float = 0.0
    #: The cost of each unit of standard deviation among the routes' numbers of stops.
    cost_per_uneven_stops: float = 0.0
    #: The day's earlier plan, and how much of it holds. A solve starts from that, and lists what
    #: changed.
    replan: Replan | None = None
    #: The day's traffic, in the order of time. It takes the place of the city's periods, but not of
    #: a profile's own.
    periods: Sequence[Period] = ()
    #: After how long its periods repeat, such as 24 hours. With none, the last never ends.
    periods_repeat: float | None = None
    #: The kinds of `goods` that never share a trip, beside those that the city keeps apart.
    incompatible: Sequence[GoodsPair] = ()
    #: Whether `cost_per_spread` has a default that suits the day, in place of 0.
    compact: bool = False
    #: What it is worth to have a stop a unit of distance nearer to the centre of its route. It
    #: keeps routes from interleaving, and is not part of a plan's cost.
    cost_per_spread: float | None = None
    #: Its date, such as `2026-03-02`. Habits go by it: only earlier days count, and its weekday may
    #: count more.
    date: str | None = None


class Rules(TypedDict, total=False):
    """What a day has beside its stops. `capacity` is a fleet of as many as needed of one type."""

    capacity: Loads
    fleet: Sequence[VehicleType]
    depot: Place | None
    speed: float | None
    shipments: Sequence[Shipment]
    cost_per_uneven_duration: float
    cost_per_uneven_stops: float
    replan: Replan | None
    periods: Sequence[Period]
    periods_repeat: float | None
    incompatible: Sequence[GoodsPair]
    compact: bool
    cost_per_spread: float | None
    date: str | None


class DayProperties(abc.ABC):
    @property
    @abc.abstractmethod
    def _fields(self) -> DayFields: ...

    @property
    def stops(self) -> Sequence[Stop]:
        """The stops, those of shipments among them."""
        return self._fields.stops

    @property
    def fleet(self) -> Sequence[VehicleType]:
        """At least one vehicle type."""
        return self._fields.fleet

    @property
    def depot(self) -> Place | None:
        """Where this day's routes start and end, if not at the city's depot."""
        return self._fields.depot

    @property
    def speed(self) -> float | None:
        """
        Distance per unit of time, for a city without durations. With none it is 1, except in
        latitude and longitude, where a day with any rule on time must give it.
        """
        return self._fields.speed

    @property
    def shipments(self) -> Sequence[Shipment]:
        """Pairs of stops."""
        return self._fields.shipments

    @property
    def cost_per_uneven_duration(self) -> float:
        """The cost of each unit of standard deviation among the routes' durations."""
        return self._fields.cost_per_uneven_duration

    @property
    def cost_per_uneven_stops(self) -> float:
        """The cost of each unit of standard deviation among the routes' numbers of stops."""
        return self._fields.cost_per_uneven_stops

    @property
    def replan(self) -> Replan | None:
        """
        The day's earlier plan, and how much of it holds. A solve starts from that, and lists what
        changed.
        """
        return self._fields.replan

    @property
    def periods(self) -> Sequence[Period]:
        """
        The day's traffic, in the order of time. It takes the place of the city's periods, but not
        of a profile's own.
        """
        return self._fields.periods

    @property
    def periods_repeat(self) -> float | None:
        """After how long its periods repeat, such as 24 hours. With none, the last never ends."""
        return self._fields.periods_repeat

    @property
    def incompatible(self) -> Sequence[GoodsPair]:
        """The kinds of `goods` that never share a trip, beside those that the city keeps apart."""
        return self._fields.incompatible

    @property
    def compact(self) -> bool:
        """Whether `cost_per_spread` has a default that suits the day, in place of 0."""
        return self._fields.compact

    @property
    def cost_per_spread(self) -> float | None:
        """
        What it is worth to have a stop a unit of distance nearer to the centre of its route. It
        keeps routes from interleaving, and is not part of a plan's cost.
        """
        return self._fields.cost_per_spread

    @property
    def date(self) -> str | None:
        """
        Its date, such as `2026-03-02`. Habits go by it: only earlier days count, and its weekday
        may count more.
        """
        return self._fields.date


@dataclass(frozen=True)
class OrderFields(Record):
    #: The stop; of a shipment, its delivery.
    stop: Stop
    #: Where a shipment is collected.
    pickup: Stop | None = None
    #: The shipment's load in each dimension.
    load: Loads = ()
    #: The longest time from leaving the pickup to the start of the delivery.
    max_ride: float | None = None


@dataclass(frozen=True, kw_only=True)
class StepFields(Record):
    #: What it is.
    kind: StepKind
    #: The id of the stop that it serves.
    id: str | None = None
    #: A stop's index in the day, or that of a break or a reload place in the vehicle's type. A
    #: start, an end, a rest and a position have none.
    index: int | None = None
    #: Its location in the city. A break, a new address, and a start or end that is missing have
    #: none.
    location: int | None = None
    #: Its position, in a city that has coordinates. A break, and a start or end that is missing,
    #: have none.
    point: Annotated[Point, as_point] | None = None
    #: The distance driven since the start.
    distance: float
    #: The time driven since the start.
    driving_time: float = 0.0
    #: When the vehicle gets there.
    arrival: float = 0.0
    #: How long it waits before it begins.
    waiting: float = 0.0
    #: How long after its last window it begins.
    lateness: float = 0.0
    #: The part of its stay that is setup.
    setup_time: float = 0.0
    #: When it leaves again.
    departure: float = 0.0
    #: What is then on board, in each load dimension.
    load: tuple[float, ...]
    #: Whether a stop's goods were loaded for an earlier trip, and stay on board through a reload.
    #: Only a day that is planned again has such stops.
    carried: bool = False
    #: The share of its stop's order that it serves. It is below 1 only for an order that is
    #: `split`.
    share: float = 1.0
