# Generated from crates/fields by `make generate`; do not edit.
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
#: A vehicle type's `start` or `end` is the depot unless it is a place or NOWHERE.
Terminal = Annotated[int | str | tuple[float, float] | Nowhere, _terminal]

ALWAYS = Window()


@dataclass(frozen=True)
class GoodsPair(Record):
    """Two kinds of goods that never share a trip."""

    #: One kind.
    first: str
    #: The other kind.
    second: str


@dataclass(frozen=True)
class Period(Record):
    """A time of day at which roads are slower or quicker than usual. It lasts until the next."""

    #: When it begins.
    from_: float
    #: The share of their usual speed at which vehicles drive: at 0.5, a leg takes twice as long.
    speed_factor: float


@dataclass(frozen=True)
class TypeTimes(Record):
    """How long one vehicle type stays at a stop, where that differs from the others."""

    #: The type's id.
    vehicle_type: str
    #: In place of the stop's service time.
    service_time: float | None = None
    #: In place of the stop's setup time.
    setup_time: float | None = None


@dataclass(frozen=True)
class ReloadWindow(Record):
    """A span of time in which a reload may start at one place."""

    #: An index into the vehicle type's reload places, counted from 0.
    place: int
    #: When the place opens.
    start: float
    #: When it closes, or infinity.
    end: float


@dataclass(frozen=True)
class Rest(Record):
    """A pause that a driver needs after at most so much driving or work."""

    #: The most driving or work between two such pauses.
    after: float
    #: What is counted. Work is driving, service, setup and loading. It is "driving" or "work".
    counts: str
    #: How long the pause lasts at least.
    duration: float


@dataclass(frozen=True)
class Stop(Record):
    """One visit: a delivery, a pickup, both, or one end of a `Shipment`."""

    #: The caller's name for it, kept as text. Ids may repeat: a plan also gives each stop's index.
    id: str
    #: Where it is: a location, by index or id, or a position. In a city without a matrix the
    #: position may be new. Several stops may share a place.
    place: Place
    #: Its load in each dimension, such as weight, volume and pallets; dimensions left off the end
    #: are 0. Loads are compared as decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3. A
    #: stop of zero demand is still visited.
    demand: Loads = (0.0,)
    _: KW_ONLY
    #: How long the vehicle stays. It counts towards duration, not distance.
    service_time: float = 0.0
    #: When service may start, both ends included. An early vehicle waits.
    window: Span = ALWAYS
    #: What its vehicle must have, all of them.
    skills: Sequence[str] = ()
    #: When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
    priority: int = 0
    #: What it hands over in each dimension, to be carried to the next reload or the route's end.
    pickup: Loads = ()
    #: Several windows, in place of `window`. Service starts in one of them.
    windows: Sequence[Span] = ()
    #: How long after the end of its last window service may still start.
    max_lateness: float = 0.0
    #: The cost of each unit of lateness.
    cost_per_lateness: float = 0.0
    #: When its goods are ready: the trip that serves it is loaded no earlier.
    release_time: float = 0.0
    #: Time before service that is spent only if the vehicle comes from another location.
    setup_time: float = 0.0
    #: Other service and setup times for some vehicle types.
    type_times: Sequence[TypeTimes] = ()
    #: Makes it optional: a plan that leaves it out costs this much more.
    prize: float | None = None
    #: The vehicles and vehicle types that may serve it, by name; empty is all.
    allowed_vehicles: Sequence[str] = ()
    #: Stops of one such name are on one route, or none of them is served.
    together: str | None = None
    #: The ids of stops that come before it on its route. Those may be served without it, but it is
    #: not served without them.
    after: Sequence[str] = ()
    #: Its place among the stops of its route. It is "first" or "last".
    visit: str | None = None
    #: The kind of its goods, which the day or the city may keep apart from `incompatible` kinds.
    goods: str | None = None
    #: Stops of one such name are alternatives, of which one is served. The others are not listed as
    #: unserved.
    one_of: str | None = None
    #: Whether it is served in as few visits as can be, if no vehicle holds all of it.
    split: bool = False
    #: The vehicles and vehicle types that serve it without the `cost_per_other_vehicle`, by name.
    preferred_vehicles: Sequence[str] = ()
    #: What it costs more on a vehicle that is not one of its `preferred_vehicles`.
    cost_per_other_vehicle: float = 0.0


@dataclass(frozen=True)
class Shipment(Record):
    """Goods that one vehicle takes from one stop to another. Both stops are served, or neither."""

    #: The index in the day of the stop where it is collected.
    pickup: int
    #: The index in the day of the stop where it is delivered.
    delivery: int
    #: The shipment's load in each dimension.
    load: Loads
    #: The longest time from leaving the pickup to the start of the delivery.
    max_ride: float | None = None


@dataclass(frozen=True)
class Break(Record):
    """A break that a route takes: at a stop, part-way along a leg, or at a place of its own."""

    #: How long it lasts.
    duration: float
    #: The break starts in one of these or, with none, at any time.
    windows: Sequence[Span] = ()
    _: KW_ONLY
    #: A name, which the plan repeats.
    id: str = ""
    #: The most that may be on board during the break; dimensions left off the end have no limit.
    max_load: Loads = ()
    #: Whether only a route that is out for all of its windows takes it: one that leaves before the
    #: first opens, and ends after the last closes.
    only_if_out: bool = False
    #: Where it is taken; with none, wherever the vehicle is. A route has at most one such break.
    place: Place | None = None


@dataclass(frozen=True)
class VehicleType(Record):
    """Vehicles that are all alike."""

    #: What a vehicle holds in each load dimension; infinity is no limit. All types have the same
    #: dimensions.
    capacity: Loads
    _: KW_ONLY
    #: A name, distinct within the fleet. Where it is empty the type's number, from 1, serves. In a
    #: mixed fleet it names the vehicles, as in van-1 and van-2; those of an only type are 1 and 2.
    id: str = ""
    #: How many there are; with no limit, as many as needed. Each drives at most one route in a
    #: shift.
    count: int | None = None
    #: Each vehicle's own name: none at all, or `count` of them.
    vehicle_ids: Sequence[str] = ()
    #: The cost of using a vehicle at all. A high one makes a plan use as few as it can.
    fixed_cost: float = 0.0
    #: The cost of a unit of distance.
    cost_per_distance: float = 1.0
    #: The cost of a unit of route duration: driving, waiting and service.
    cost_per_time: float = 0.0
    #: The longest route.
    max_distance: float | None = None
    #: The longest time from leaving the depot to the route's end: driving, waiting and service.
    max_duration: float | None = None
    #: The most stops on a route.
    max_stops: int | None = None
    #: A vehicle leaves no earlier than the start and is done no later than the end.
    shift: Span = ALWAYS
    #: What it offers to stops that need skills.
    skills: Sequence[str] = ()
    #: Whether a route ends at its last stop, with no way back to the depot.
    open_route: bool = False
    #: Where a route starts, with the deliveries of its first trip on board. It does not change
    #: where the route ends.
    start: Terminal | None = None
    #: Where a route ends.
    end: Terminal | None = None
    #: Whether a trip makes all its deliveries before it collects a stop's `pickup`.
    deliveries_first: bool = False
    #: Whether a trip that collects a stop's `pickup` must deliver something too.
    requires_delivery: bool = False
    #: Its breaks, in the order in which they are taken.
    breaks: Sequence[Break] = ()
    #: After at most this much driving, a driver needs a rest.
    rest_after: float | None = None
    #: How long a rest lasts at least; 0 where there is no limit on driving without one.
    rest_duration: float = 0.0
    #: Where it may unload its pickups and load for another trip.
    reload_places: Sequence[Place] = ()
    #: The most reloads on a route.
    max_reloads: int | None = None
    #: How long a reload takes.
    loading_time: float = 0.0
    #: The city's profile whose matrices it drives by; with none, the city's own serve.
    profile: str | None = None
    #: Divides its driving times.
    speed_factor: float = 1.0
    #: The most driving on a route.
    max_driving_time: float | None = None
    #: The cost of a unit of driving alone.
    cost_per_driving_time: float = 0.0
    #: The cost of a unit of setup and service.
    cost_per_service_time: float = 0.0
    #: The route duration beyond which overtime is paid.
    overtime_after: float | None = None
    #: What a unit of overtime costs, on top of `cost_per_time`.
    cost_per_overtime: float = 0.0
    #: Its rules on rests, beside `rest_after`. One pause serves every rule that it is long enough
    #: for.
    rests: Sequence[Rest] = ()
    #: In place of `shift`: several, in order. A vehicle may drive a route in each, whose loads,
    #: limits and fixed cost start anew.
    shifts: Sequence[Span] = ()
    #: The most that the durations of one vehicle's routes in all its `shifts` may add up to.
    max_total_duration: float | None = None
    #: The most that one vehicle may drive in all its `shifts`.
    max_total_driving_time: float | None = None
    #: Whether a route begins with its `loading_time`, which then counts towards its duration.
    loads_at_start: bool = False
    #: The opening hours of its reload places. A place that has none is always open.
    reload_windows: Sequence[ReloadWindow] = ()
    #: Whether each of its vehicles has a route, in each of its shifts. It needs a `count`.
    must_be_used: bool = False
    #: The fewest stops on a route. A vehicle may still have none, unless it `must_be_used`.
    min_stops: int = 0
    #: Whether a route whose last trip collected must unload at one of its `reload_places` before it
    #: ends. That does not count towards `max_reloads`.
    must_unload: bool = False
    #: How many vehicles can load at its start at once, as their routes begin. Types that have docks
    #: and the same start share them. It needs `loads_at_start`.
    docks: int | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.vehicle_ids and self.count is None:
            object.__setattr__(self, "count", len(self.vehicle_ids))
