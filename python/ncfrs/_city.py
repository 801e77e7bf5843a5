"""Cities, and solving in them."""

from __future__ import annotations

import dataclasses
import functools
import json
import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Flags, Source
from ._day import Day
from ._draft import Draft, HasDraft
from ._errors import Error
from ._habits import Habits
from ._options import Options, Progress, Settings
from ._plan import Plan
from ._quoter import Quoter
from ._record import converted, several
from ._results import Route
from ._rules import GoodsPair, Period, as_point

Path = str | os.PathLike[str]
Rounding = Literal["none", "nearest", "dimacs", "up"]
#: Each period's beginning, and its speed factor or its matrix of durations.
Periods = Sequence[Period | tuple[float, ArrayLike]]
#: True or None allows a route, False forbids it, and a number is what it costs more.
Rule = Callable[[Route], float | bool | None]


@dataclasses.dataclass(frozen=True, kw_only=True)
class LoadOptions:
    """Which model a city gets, and where it runs.

    `lazy` leaves starting ONNX Runtime to the first solve that needs it.
    """

    model: Path | None = None
    runtime_library: Path | None = None
    provider: Literal["cpu", "cuda", "tensorrt"] = "cpu"
    device: int = 0
    engine_cache: Path | None = None
    lazy: bool = False


DEFAULT = LoadOptions()


class Profile(NamedTuple):
    """The matrices of some vehicle types. Each that is left out is the city's own."""

    distances: ArrayLike | None = None
    durations: ArrayLike | None = None
    costs: ArrayLike | None = None


@dataclasses.dataclass(frozen=True, eq=False)
class NewLocation:
    """A location for City.with_locations. It needs whatever the city's own have.

    `outward` has the legs from it and `inward` those to it, each with an entry for every location
    before it. `profiles` has such a pair for each of the city's profiles, and `periods` a pair of
    durations for each period with a matrix: under its index, or a profile's name and that index.
    """

    id: str | None = None
    _: dataclasses.KW_ONLY
    point: tuple[float, float] | None = None
    outward: Profile = Profile()
    inward: Profile = Profile()
    profiles: Mapping[str, tuple[Profile, Profile]] = dataclasses.field(default_factory=dict)
    periods: Mapping[int | tuple[str, int], tuple[ArrayLike, ArrayLike]] | None = None

    def _parts(self) -> dict[str, Any]:
        pairs = [(None, (self.outward, self.inward)), *self.profiles.items()]
        legs: list[tuple[Any, ...]] = [
            (name, kind, None, *(np.empty(0) if it is None else it for it in both))
            for name, pair in pairs
            for kind, both in enumerate(zip(*map(_matrices, pair), strict=True))
            if any(it is not None for it in both)
        ]
        for key, pair in (self.periods or {}).items():
            name, period = key if isinstance(key, tuple) else (None, key)
            legs.append((name, 1, period, *(_arrays.numbers("periods", it) for it in pair)))
        point = None if self.point is None else tuple(converted("point", as_point, self.point))
        return {"id": self.id, "point": point, "legs": legs}


def _matrices(profile: Profile) -> list[Any]:
    return [_arrays.numbers(name, matrix) for name, matrix in profile._asdict().items()]


def _period(period: Period | tuple[float, ArrayLike]) -> tuple[float, float, Any]:
    start, pace = (period.from_, period.speed_factor) if isinstance(period, Period) else period
    numbers = np.asarray(pace, dtype=np.float64)
    if numbers.ndim == 0:
        return float(start), float(numbers), None
    return float(start), 1.0, np.ascontiguousarray(numbers)


def _pair(pair: GoodsPair | tuple[str, str]) -> tuple[str, str]:
    own: GoodsPair = GoodsPair._of(pair)
    return own.first, own.second


def _ask(rule: Rule, route: str) -> float:
    answer = rule(Route._of(json.loads(route)))
    if answer is None or isinstance(answer, bool | np.bool_):
        return 0.0 if answer is None or answer else math.inf
    return float(answer)


def _request(options: LoadOptions, flags: Flags) -> dict[str, Any]:
    return {**vars(options), "flags": flags}


def _draft_json(routes: HasDraft) -> str:
    if isinstance(routes, Plan):
        return routes._native.draft_json()
    draft: Draft = converted("draft", Draft._of, routes)
    return draft.to_json()


def _options_json(options: Options | None, settings: Settings) -> str:
    return (dataclasses.replace(options, **settings) if options else Options(**settings)).to_json()


class City:
    """Locations, counted from 0, the ways between them, and the model that routes there.

    It never changes: load it once, and solve in it from any number of threads.
    """

    #: Of a city that has grown: the first one, and all that was added to it.
    _origin: tuple[City, tuple[NewLocation, ...]] | None = None

    def __init__(
        self,
        points: ArrayLike | None = None,
        *,
        lat_lon: ArrayLike | None = None,
        distances: ArrayLike | None = None,
        durations: ArrayLike | None = None,
        costs: ArrayLike | None = None,
        profiles: Mapping[str, Profile] | None = None,
        periods: Periods = (),
        profile_periods: Mapping[str, Periods] | None = None,
        periods_repeat: float | None = None,
        incompatible: Sequence[GoodsPair | tuple[str, str]] = (),
        ids: ArrayLike | None = None,
        depot: int = 0,
        rounding: Rounding = "none",
        options: LoadOptions = DEFAULT,
    ) -> None:
        """From positions with a row for each location, square matrices, or both.

        On the Earth distances are metres. In a matrix, infinity is no road. `periods` are the
        traffic, such as `[(25200, 0.6), (32400, 1.0)]`, where a matrix of durations may stand in
        place of a speed factor. A profile that has none in `profile_periods` has the city's.
        `incompatible` are the pairs of kinds of goods that never share a trip, on any day.
        """
        lists = [(None, periods), *(profile_periods or {}).items()]
        roads = {
            "matrices": _matrices(Profile(distances, durations, costs)),
            "profiles": {name: _matrices(profile) for name, profile in (profiles or {}).items()},
            "periods": {name: converted("periods", several(_period), own) for name, own in lists},
            "periods_repeat": periods_repeat,
            "incompatible": converted("incompatible", several(_pair), incompatible),
        }
        self._native = _native.City(
            _arrays.positions(points, lat_lon),
            roads,
            _arrays.names(ids),
            depot,
            _request(options, [("rounding", rounding)]),
        )
        self._recipe: Callable[[], City] | None = None
        self._settings = list(profiles or ()), rounding, options
        self._traffic = list(profile_periods or ()), periods_repeat
        self._incompatible = roads["incompatible"]

    @classmethod
    def _wrap(cls, native: _native.City, recipe: Callable[[], City] | None) -> City:
        city = cls.__new__(cls)
        city._native, city._recipe = native, recipe
        return city

    @classmethod
    def load(cls, path: Path, *, options: LoadOptions = DEFAULT, **flags: Any) -> City:
        """Loads a city bundle or a file of locations, with the command line's flags for files."""
        path, flags = os.path.abspath(path), _arrays.settled(None, flags)
        with _arrays.as_flags(flags) as spelt:
            native = _native.City.load(path, _request(options, spelt))
        return cls._wrap(native, functools.partial(City.load, path, options=options, **flags))

    def read_day(self, source: Source, **flags: Any) -> Day:
        """Reads a day in this city from a path, a file's bytes or a DataFrame.

        `flags` are the command line's, such as `capacity="900kg"`. `fleet` may be a DataFrame.
        """
        with _arrays.as_flags(_arrays.settled(source, flags)) as spelt:
            return Day._wrap(self._native.read_day(_arrays.content(source), spelt))

    def solve(
        self,
        day: Day,
        options: Options | None = None,
        *,
        cancel: _native.CancelToken | None = None,
        on_progress: Callable[[Progress], object] | None = None,
        on_plan: Callable[[Plan], object] | None = None,
        **settings: Unpack[Settings],
    ) -> Plan:
        """Plans one day, without the GIL. Stops that cannot be served are part of the plan.

        Ctrl-C or `cancel` ends it with the best plan so far, whose `stats.stopped_by` says so.
        `on_progress` runs on this thread about every 50 ms; if it raises, so does the solve.
        `on_plan` likewise takes the first plan, and a better one at most four times a second.
        """

        def hear(best: _native.Plan | None, *values: Any) -> None:
            if on_progress:
                on_progress(Progress(*values))
            if on_plan and best is not None:
                on_plan(Plan(best, self._native))

        listener, json = hear if on_progress or on_plan else None, _options_json(options, settings)
        plan = self._native.solve(day._native, json, cancel, listener, on_plan is not None)
        return Plan(plan, self._native)

    def solve_batch(
        self,
        days: Iterable[Day],
        options: Options | None = None,
        *,
        cancel: _native.CancelToken | None = None,
        **settings: Unpack[Settings],
    ) -> list[Plan | Error]:
        """Plans each day on one of `threads` threads. A bad day gets its Error, and fails alone."""
        natives = [day._native for day in days]
        results = self._native.solve_batch(natives, _options_json(options, settings), cancel)
        return [each if isinstance(each, Error) else Plan(each, self._native) for each in results]

    def check(self, day: Day, draft: HasDraft) -> Plan:
        """Works out a draft's loads, times and cost, or raises InvalidPlanError."""
        return Plan(self._native.check(day._native, _draft_json(draft)), self._native)

    def evaluate(self, day: Day, draft: HasDraft) -> Plan:
        """The schedule of any draft, valid or not, with its violations and obstacles."""
        return Plan(self._native.evaluate(day._native, _draft_json(draft)), self._native)

    def quoter(self, day: Day, draft: HasDraft) -> Quoter:
        """Prepares a valid plan to price new orders."""
        return Quoter(_native.Quoter(self._native, day._native, _draft_json(draft)), self._native)

    def with_locations(self, locations: Iterable[NewLocation]) -> City:
        """A city with more locations after these. It shares this one's matrices and model."""
        added = tuple(locations)
        city = City._wrap(self._native.with_locations([each._parts() for each in added]), None)
        city._origin = (self._origin[0], self._origin[1] + added) if self._origin else (self, added)
        return city

    def with_rule(self, rule: Rule) -> City:
        """The same city under a rule of your own: a pure function of a route and its schedule.

        It returns True or None to allow the route, False to forbid it, or what that costs more. The
        route's `vehicle` is empty, since only the type is known while routes are searched. It may
        run on any thread. If it raises, the call that asked raises InvalidInputError.
        """
        native = self._native.with_rule(functools.partial(_ask, rule))
        return City._wrap(native, functools.partial(City.with_rule, self, rule))

    def learn(self, past: Iterable[tuple[Day, HasDraft]], earlier: Habits | None = None) -> Habits:
        """Learns from past days of this city, each with its date and the plan that was driven.

        A plan may break any rule, and may repeat or lack stops. The days are added to the `earlier`
        habits, in place of any of their dates.
        """
        days = [(day._native, _draft_json(plan)) for day, plan in past]
        return Habits(
            _native.Habits.learn(self._native, days, earlier._native if earlier else None)
        )

    def with_habits(self, habits: Habits) -> City:
        """The same city with these habits, in place of any that it has."""
        native = self._native.with_habits(habits._native)
        return City._wrap(native, functools.partial(City.with_habits, self, habits))

    @property
    def location_count(self) -> int:
        return self._native.location_count()

    @property
    def depot(self) -> int:
        return self._native.depot()

    def find_location(self, id: str) -> int | None:
        return self._native.find_location(id)

    def __reduce__(self) -> tuple[Any, ...]:
        """A city from a file is read from that file again, and one from arrays carries them."""
        if self._origin:
            return City.with_locations, self._origin
        if self._recipe:
            return self._recipe, ()
        native, (profiles, rounding, options) = self._native, self._settings

        def rows(data: bytes | None) -> Any:
            return data and np.frombuffer(data, "<f8").reshape(self.location_count, -1)

        def profile(name: str | None) -> Profile:
            return Profile(*map(rows, native.matrices(name)))

        def periods(name: str | None) -> Periods:
            stored = native.periods(name)
            return [(start, rows(data) if data else factor) for start, factor, data in stored]

        points = rows(native.points())
        parts: dict[str, Any] = profile(None)._asdict()
        parts |= {"lat_lon": points[:, ::-1]} if native.is_on_earth() else {"points": points}
        parts |= {"profiles": {name: profile(name) for name in profiles}, "ids": native.ids()}
        parts |= {"depot": self.depot, "rounding": rounding, "options": options}
        parts["incompatible"] = self._incompatible
        names, parts["periods_repeat"] = self._traffic
        parts |= {"periods": periods(None), "profile_periods": {it: periods(it) for it in names}}
        return functools.partial(City, **parts), ()

    def __repr__(self) -> str:
        return f"<ncfrs.City of {self.location_count} locations>"


def read_problem(
    source: Source, *, options: LoadOptions = DEFAULT, **flags: Any
) -> tuple[City, Day]:
    """Reads a day that brings its own locations, as City.read_day does, and makes their city."""
    content, flags = _arrays.content(source), _arrays.settled(source, flags)
    with _arrays.as_flags(flags) as spelt:
        city, day = _native.City.read_problem(content, _request(options, spelt))
    recipe = functools.partial(_city_of, content, options, flags)
    return City._wrap(city, recipe), Day._wrap(day)


def learn(path: Path, *, options: LoadOptions = DEFAULT, **flags: Any) -> Habits:
    """Learns from a folder of days, each beside its NAME.plan.json or NAME.plan.csv, or from one.

    A day's date is its own, or else the one in its file's name. `flags` are the command line's, and
    `habits=FILE` names earlier habits to add to.
    """
    with _arrays.as_flags(_arrays.settled(None, flags)) as spelt:
        return Habits(_native.Habits.learn_files(os.fspath(path), _request(options, spelt)))


def _city_of(source: Source, options: LoadOptions, flags: dict[str, Any]) -> City:
    return read_problem(source, options=options, **flags)[0]
