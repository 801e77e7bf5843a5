"""The answer."""

from __future__ import annotations

import functools
import html
import json
import os
from typing import TYPE_CHECKING, Any, Literal

from . import _native, _tables
from ._day import Day
from ._draft import Draft
from ._errors import InvalidInputError
from ._record import fields_of, utf8
from ._results import Change, Familiarity, Route, Stats, Unserved, Violation

if TYPE_CHECKING:
    import pandas

    from ._city import City

Format = Literal["json", "csv", "geojson", "sol", "html", "vroom"]


class Plan:
    """The checked routes of one day. Plans are equal if all but their wall times are."""

    def __init__(self, native: _native.Plan, city: _native.City | None) -> None:
        """Plans come from a City, or from `from_json`."""
        self._native, self._city = native, city

    @classmethod
    def from_json(cls, text: str | bytes, city: City | None = None) -> Plan:
        """Reads a JSON plan of any release. It needs its city to be drawn or written."""
        return cls(_native.Plan(utf8(text)), city._native if city else None)

    def to_json(self) -> str:
        """The JSON plan with its day inside, which every interface reads back without loss."""
        return self._native.to_json(True)

    def to_draft(self) -> Draft:
        """Its routes by name, to be edited."""
        return Draft(**fields_of(self._native.draft_json()))

    @property
    def cost(self) -> float:
        """The routes' costs, `missed_prizes` and `imbalance_cost`."""
        return self._native.totals()[0]

    @property
    def distance(self) -> float:
        return self._native.totals()[1]

    @property
    def duration(self) -> float:
        return self._native.totals()[2]

    @property
    def missed_prizes(self) -> float:
        return self._native.totals()[3]

    @property
    def imbalance_cost(self) -> float:
        return self._native.totals()[4]

    @property
    def has_times(self) -> bool:
        """False on the Earth with neither durations nor a speed. All times are then 0."""
        return self._native.has_times()

    @property
    def day(self) -> Day:
        return Day._wrap(self._native.day())

    @property
    def stop_indices(self) -> list[list[int]]:
        """Each route's stops as indices into the day: far quicker than `routes`."""
        return self._native.stop_indices()

    @functools.cached_property
    def _fields(self) -> Any:
        return json.loads(self._native.to_json(False))

    @functools.cached_property
    def routes(self) -> tuple[Route, ...]:
        """One for each vehicle used."""
        return tuple(map(Route._of, self._fields["routes"]))

    @functools.cached_property
    def unserved(self) -> tuple[Unserved, ...]:
        return tuple(map(Unserved._of, self._fields["unserved"]))

    @functools.cached_property
    def violations(self) -> tuple[Violation, ...]:
        """Only City.evaluate gives a plan that has any."""
        return tuple(map(Violation._of, self._fields["violations"]))

    @functools.cached_property
    def changes(self) -> tuple[Change, ...]:
        """How it differs from the day's earlier plan."""
        return tuple(map(Change._of, self._fields.get("changes", ())))

    @functools.cached_property
    def familiarity(self) -> Familiarity | None:
        """How far it keeps to its city's habits, if it was solved with any."""
        fields = self._fields.get("familiarity")
        return Familiarity._of(fields) if fields else None

    @property
    def warnings(self) -> tuple[str, ...]:
        """What looks wrong in the input, and what could not be done as asked."""
        return tuple(self._fields["warnings"])

    @property
    def stats(self) -> Stats:
        stats: Stats = Stats._of(json.loads(self._native.stats_json()))
        return stats

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each step in driving order, and then one for each unserved stop."""
        return _tables.steps(self._fields)

    def to_text(self, format: Format = "json", city: City | None = None) -> str:
        """What `write` would write."""
        return self._in(city).to_text(self._native, format)

    def write(self, path: str | os.PathLike[str], city: City | None = None) -> None:
        """Writes .json, .csv, .geojson, .sol, .html or .vroom.json, whole or not at all."""
        self._in(city).write(self._native, os.fspath(path))

    def _in(self, city: City | None) -> _native.City:
        native = city._native if city else self._city
        if native is None:
            raise InvalidInputError("a plan from JSON or a pickle has no city; give it as city=")
        return native

    def _repr_html_(self) -> str | None:
        if self._city is None:
            return None
        page = html.escape(self.to_text("html"))
        style = "width: 100%; height: 600px; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Plan) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash(self.cost)

    def __reduce__(self) -> tuple[Any, ...]:
        return Plan.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        routes, unserved = len(self._fields["routes"]), len(self._fields["unserved"])
        return f"<ncfrs.Plan: cost {self.cost:g}, {routes} routes, {unserved} unserved>"
