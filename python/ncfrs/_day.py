"""One day's orders."""

from __future__ import annotations

import functools
import os
from collections.abc import Sequence
from typing import Any, Unpack

from numpy.typing import ArrayLike

from . import _arrays, _native
from ._draft import Draft
from ._errors import InvalidInputError
from ._fields import NEWEST_VERSION, DayFields, DayProperties, Rules
from ._record import document, fields_of, tree, utf8
from ._rules import Stop, VehicleType


def _with_fleet(rules: Rules) -> dict[str, Any]:
    fields: dict[str, Any] = dict(rules)
    if "capacity" in fields:
        if "fleet" in fields:
            raise InvalidInputError("give a capacity or a fleet, not both")
        fields["fleet"] = [VehicleType(fields.pop("capacity"))]
    return fields


def _json(stops: Sequence[Stop], rules: Rules) -> bytes:
    if "capacity" not in rules and "fleet" not in rules:
        raise InvalidInputError("a day needs a capacity or a fleet")
    return document("day", NEWEST_VERSION, tree(DayFields(stops, **_with_fleet(rules)))).encode()


class Day(DayProperties):
    """The stops to serve and the vehicles to serve them with. It never changes."""

    def __init__(self, stops: Sequence[Stop], **rules: Unpack[Rules]) -> None:
        self._native = _native.Day(_json(stops, rules))

    @classmethod
    def _wrap(cls, native: _native.Day) -> Day:
        day = cls.__new__(cls)
        day._native = native
        return day

    @classmethod
    def from_arrays(
        cls,
        *,
        locations: ArrayLike | None = None,
        points: ArrayLike | None = None,
        lat_lon: ArrayLike | None = None,
        ids: ArrayLike | None = None,
        demands: ArrayLike | None = None,
        pickups: ArrayLike | None = None,
        service_times: ArrayLike | None = None,
        windows: ArrayLike | None = None,
        priorities: ArrayLike | None = None,
        prizes: ArrayLike | None = None,
        **rules: Unpack[Rules],
    ) -> Day:
        """A stop for each row, at one of the city's `locations` or at a position.

        Loads have a column for each dimension, and windows one for each end. A prize of NaN is
        none. The ids are "0", "1" and so on unless they are given.
        """
        positions = _arrays.positions(points, lat_lon)
        places = _arrays.numbers("locations", locations)
        if (places is None) == (positions is None):
            raise InvalidInputError("give one of locations, points and lat_lon")
        if places is not None and places.ndim != 1:
            raise InvalidInputError(f"locations needs one column, but its shape is {places.shape}")
        given = {
            "demands": demands,
            "pickups": pickups,
            "service_times": service_times,
            "windows": windows,
            "priorities": priorities,
            "prizes": prizes,
        }
        columns: dict[str, Any] = {name: _arrays.numbers(name, it) for name, it in given.items()}
        columns |= {"ids": _arrays.names(ids), "places": positions[1] if positions else places}
        return cls._wrap(_native.Day.with_stops(_json((), rules), columns))

    @classmethod
    def from_json(cls, text: str | bytes) -> Day:
        """Reads what `to_json` wrote, or a JSON day with no matrix or rounding of its own."""
        return cls._wrap(_native.Day(utf8(text)))

    def to_json(self) -> str:
        """Versioned JSON that every interface reads back without loss."""
        return self._native.to_json()

    def replace(self, *, stops: Sequence[Stop] | None = None, **rules: Unpack[Rules]) -> Day:
        """A copy with other values. Other stops do not keep the names from the day's file."""
        fields, changes = fields_of(self.to_json()), _with_fleet(rules)
        if stops is not None:
            changes["stops"] = stops
            fields.get("legend", {}).pop("labels", None)
        changed = DayFields(**{"stops": (), "fleet": (), **changes})
        fields |= {name: tree(getattr(changed, name)) for name in changes}
        return Day.from_json(document("day", NEWEST_VERSION, fields))

    def without_stop(self, id: str) -> Day:
        """A copy without this stop, the other end of its shipment, and what was said of either."""
        return Day._wrap(self._native.without_stop(id))

    def read_draft(self, source: str | os.PathLike[str] | bytes) -> Draft:
        """Reads a JSON, CSV, .sol or VROOM plan of this day, from a path or from bytes."""
        return Draft(**fields_of(self._native.read_draft(_arrays.content(source))))

    @functools.cached_property
    def _fields(self) -> DayFields:
        fields = fields_of(self.to_json())
        names = fields.keys() & DayFields.__dataclass_fields__
        return DayFields(**{name: fields[name] for name in names})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Day) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash(self._fields)

    def __reduce__(self) -> tuple[Any, ...]:
        return Day.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<ncfrs.Day of {self._native.stop_count()} stops>"
