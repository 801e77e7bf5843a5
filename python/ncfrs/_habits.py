"""What a city learns from its past plans."""

from __future__ import annotations

import os
from typing import Any

from . import _native
from ._record import utf8


class Habits:
    """A city's past plans, from which its days get familiar routes. It never changes."""

    def __init__(self, native: _native.Habits) -> None:
        """Habits come from `ncfrs.learn`, `City.learn`, `load` or `from_json`."""
        self._native = native

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Habits:
        """Reads what `save` wrote."""
        return cls(_native.Habits.load(os.fspath(path)))

    @classmethod
    def from_json(cls, text: str | bytes) -> Habits:
        return cls(_native.Habits(utf8(text)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes its JSON, whole or not at all."""
        self._native.save(os.fspath(path))

    def to_json(self) -> str:
        """Versioned JSON that every interface reads."""
        return self._native.to_json()

    @property
    def day_count(self) -> int:
        return self._native.day_count()

    @property
    def method(self) -> str:
        """What turns it into prices: "counting" or "network"."""
        return self._native.method()

    @property
    def passed_over(self) -> tuple[str, ...]:
        """What the learning that made it passed over. A file does not keep this."""
        return tuple(self._native.passed_over())

    @property
    def report(self) -> str:
        """What was learnt, what was passed over and how the methods did, as lines for a person."""
        return self._native.report()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Habits) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.day_count)

    def __reduce__(self) -> tuple[Any, ...]:
        return Habits.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<ncfrs.Habits of {self.day_count} days, by {self.method}>"
