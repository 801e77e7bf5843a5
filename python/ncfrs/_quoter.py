"""Quotes for new orders against a plan."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._fields import OrderFields
from ._plan import Plan
from ._record import Record, converted, several, tree
from ._rules import Span, Stop, as_window


@dataclass(frozen=True)
class Order(OrderFields):
    """A shipment that a customer asks for: `load` goes from `pickup` to `stop`."""


@dataclass(frozen=True, kw_only=True)
class Quote(Record):
    """A place for an order that breaks no rule. Positions count a route's stops and reloads."""

    vehicle: str
    extra_cost: float
    arrival: float
    waiting: float
    position: int
    route_stops: int
    window: Span | None = None
    pickup_position: int | None = None
    reload: int | None = None
    shift: int | None = None


def _json(value: Any) -> str:
    return json.dumps(tree(Order(value) if isinstance(value, Stop) else value))


class Quoter:
    """A plan that is prepared to price new orders. Any number of threads may use it at once."""

    def __init__(self, native: _native.Quoter, city: _native.City) -> None:
        """Quoters come from City.quoter."""
        self._native, self._city = native, city

    def quote(self, order: Stop | Order, count: int = 1) -> list[Quote]:
        """The cheapest `count` places for an order. None if it fits nowhere."""
        return [Quote(**each) for each in json.loads(self._native.quote(_json(order), count))]

    def quote_windows(self, order: Stop | Order, windows: Sequence[Span]) -> list[Quote | None]:
        """For each candidate window, its cheapest place if it can be offered."""
        spans = converted("windows", several(as_window), windows)
        quotes = json.loads(self._native.quote_windows(_json(order), _json(spans)))
        return [each and Quote(**each) for each in quotes]

    def accept(self, order: Stop | Order, quote: Quote) -> None:
        """Adds an order where it was quoted, or raises InvalidPlanError if the quote has lapsed."""
        self._native.accept(_json(order), _json(quote))

    @property
    def plan(self) -> Plan:
        """The plan with every order that was accepted. They come last in its day."""
        return Plan(self._native.plan(), self._city)
