"""Plans by names alone, and what a dispatcher says about an earlier one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Annotated, Any, Protocol

from . import _native
from ._record import Record, document, fields_of, tree, utf8
from ._rules import Place

#: The version that brought a route's shift and its steps.
STEPS_VERSION = 3


@dataclass(frozen=True)
class DraftStop(Record):
    """A stop's id and, where ids repeat, its index in the day."""

    id: str
    index: int | None = None

    @classmethod
    def _of(cls, value: Any) -> Any:
        return cls(value) if isinstance(value, str) else super()._of(value)


StopName = Annotated[DraftStop | str, DraftStop._of]


@dataclass(frozen=True)
class Reload(Record):
    """A reload after so many stops, at the type's reload place of this index."""

    after: int
    place: int = 0


@dataclass(frozen=True)
class DraftRoute(Record):
    """Stops in driving order. In a mixed fleet `vehicle` or `vehicle_type` tells the type.

    `shift` is an index into the type's `shifts`. With none, it gets the free one that suits best.
    """

    stops: Sequence[StopName]
    vehicle: str | None = None
    vehicle_type: str | None = None
    reloads: Sequence[Reload] = ()
    shift: int | None = None
    #: All that a plan had for it, as in its JSON, for a Replan.
    steps: Sequence[Mapping[str, Any]] = field(default=(), compare=False, repr=False)

    @classmethod
    def _of(cls, value: Any) -> Any:
        return super()._of(value) if isinstance(value, cls | Mapping) else cls(value)


@dataclass(frozen=True)
class Timing(Record):
    """When an earlier plan served a stop."""

    stop: StopName
    loaded: float
    arrival: float
    start: float
    departure: float


class HasDraft(Protocol):
    """A Plan or a Draft."""

    def to_draft(self) -> Draft: ...


@dataclass(frozen=True)
class Draft(Record):
    """Routes that nobody has checked yet. A route may be just a list of ids."""

    routes: Sequence[Annotated[DraftRoute | Sequence[str], DraftRoute._of]]
    unserved: Sequence[StopName] = ()
    cost: float | None = None
    times: Sequence[Timing] = ()

    @classmethod
    def _of(cls, value: Any) -> Any:
        return value.to_draft() if hasattr(value, "to_draft") else super()._of(value)

    def to_draft(self) -> Draft:
        return self

    def to_json(self) -> str:
        return document("draft", version_with(self), tree(self))

    @classmethod
    def from_json(cls, text: str | bytes) -> Draft:
        """Reads what `to_json` wrote, or the routes of a JSON plan."""
        return cls(**fields_of(_native.draft_json(utf8(text))))


def version_with(draft: HasDraft | None) -> int:
    """The version of a document whose newest fields may be those of this draft."""
    routes = tree(draft)["routes"] if draft else ()
    return STEPS_VERSION if any(route.keys() & {"shift", "steps"} for route in routes) else 1


Routes = Annotated[HasDraft, Draft._of]


@dataclass(frozen=True)
class LockedStart(Record):
    """The first `count` stops of a vehicle's route stay as they are."""

    vehicle: str
    count: int


@dataclass(frozen=True)
class Done(Record):
    """A stop is served, by its index in the day, and was left as planned or at this time."""

    stop: int
    left_at: float | None = None

    @classmethod
    def _of(cls, value: Any) -> Any:
        return super()._of(value) if isinstance(value, cls | Mapping) else cls(value)


@dataclass(frozen=True)
class StopReport(Record):
    """A vehicle has been at the stop of this id, and left it as planned or at this time.

    `vehicle` names it if it is not the one that was planned. The goods of a stop that has `failed`
    stay on board, and it is tried again only if it has a window that opens later.
    """

    id: str
    left_at: float | None = None
    _: KW_ONLY
    vehicle: str | None = None
    failed: bool = False

    @classmethod
    def _of(cls, value: Any) -> Any:
        return cls(value) if isinstance(value, str) else super()._of(value)


@dataclass(frozen=True)
class VehicleReport(Record):
    """How things stand with a vehicle now. From its `position` it may be sent anywhere.

    In a city with a matrix, `distances` and `durations` are the legs from there to each location.
    Those that are left out are estimated, with a warning.
    """

    vehicle: str
    position: Place | None = None
    _: KW_ONLY
    distances: Sequence[float] = ()
    durations: Sequence[float] = ()
    not_left: bool = False
    delayed_until: float | None = None


@dataclass(frozen=True)
class Replan(Record):
    """An earlier plan of the day, what has become of it, and how much of it is to stay.

    Vehicles are named as in `earlier`. Stops are ids in `locked_ids` and `stop_reports`, and
    indices into the day in `locked_stops` and `done`.
    """

    earlier: Routes
    _: KW_ONLY
    locked_stops: Sequence[int] = ()
    locked_starts: Sequence[LockedStart] = ()
    frozen: Sequence[str] = ()
    now: float | None = None
    done: Sequence[Annotated[Done | int, Done._of]] = ()
    on_schedule: bool = False
    broken_down: Sequence[str] = ()
    stable: bool = False
    cost_per_move: float | None = None
    cost_per_arrival_change: float | None = None
    locked_ids: Sequence[str] = ()
    stop_reports: Sequence[Annotated[StopReport | str, StopReport._of]] = ()
    vehicle_reports: Sequence[VehicleReport] = ()
