"""What a caller may choose about one solve, and what it hears back meanwhile."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from typing import Annotated, Any, Literal, NamedTuple, TypedDict

from . import _native
from ._draft import Routes, version_with
from ._record import Record, document, fields_of, tree, utf8

Mode = Literal["refine", "one-shot"]
Start = Literal["auto", "network", "savings"]
Decoder = Literal["round", "exact", "sparse", "hard"]


def _seconds(value: Any) -> float:
    return value.total_seconds() if isinstance(value, datetime.timedelta) else float(value)


Seconds = Annotated[float | datetime.timedelta, _seconds]


@dataclass(frozen=True, kw_only=True)
class Options(Record):
    """How to solve.

    The default `time_limit` is 1 s up to 1,000 stops, then 1 ms a stop up to 2 minutes. With
    `iterations` it is none, and the same `seed` and `threads` give the same plan. `threads=0` is
    one for each core. In a city with habits, `habit_weight` goes from 0 for cost alone to 1 for
    habit alone. With `patience`, it searches in cycles of that length, and stops after the first
    that brings no better plan.
    """

    time_limit: Seconds | None = None
    iterations: int | None = None
    patience: Seconds | None = None
    threads: int = 1
    seed: int = 0
    mode: Mode = "refine"
    start: Start = "auto"
    decoder: Decoder = "round"
    samples: int = 1
    single_decode: bool = False
    initial: Routes | None = None
    habit_weight: float = 0.5

    def to_json(self) -> str:
        # An earlier release can read options that use nothing later.
        is_new = self.habit_weight != Options.habit_weight
        return document("options", 3 if is_new else version_with(self.initial), tree(self))

    @classmethod
    def from_json(cls, text: str | bytes) -> Options:
        return cls(**fields_of(_native.options_json(utf8(text))))


class Settings(TypedDict, total=False):
    """The fields of Options, as keyword arguments."""

    time_limit: Seconds | None
    iterations: int | None
    patience: Seconds | None
    threads: int
    seed: int
    mode: Mode
    start: Start
    decoder: Decoder
    samples: int
    single_decode: bool
    initial: Routes | None
    habit_weight: float


class Progress(NamedTuple):
    """The best plan so far. `fraction` is how much of the limit is used."""

    seconds: float
    fraction: float
    iterations: int
    cost: float
    routes: int
    unserved: int
