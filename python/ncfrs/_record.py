"""Frozen dataclasses that take the plain values of Python or JSON, and give JSON back.

Each field is brought to one form by its type hint, so equal values compare equal.
"""

from __future__ import annotations

import dataclasses
import enum
import functools
import json
import math
import operator
import types
import typing
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar

from ._errors import InvalidInputError

Converter = Callable[[Any], Any]


class Record:
    __dataclass_fields__: ClassVar[dict[str, dataclasses.Field[Any]]]

    def __post_init__(self) -> None:
        record: type = type(self)
        fields, values = _fields(record), vars(self)
        for name, value in values.items():
            usual, convert = fields[name]
            if value is not usual:
                values[name] = converted(name, convert, value)

    @classmethod
    def _of(cls, value: Any) -> Any:
        """From one of its own, from all its fields in order, or from those of its JSON."""
        if isinstance(value, cls):
            return value
        if isinstance(value, tuple | list) and len(value) == len(cls.__dataclass_fields__):
            return cls(*value)
        if not isinstance(value, Mapping):
            raise TypeError(f"{value!r} is not a {cls.__name__}")
        return cls(**{"from_" if name == "from" else name: own for name, own in value.items()})


def converted(name: str, convert: Converter, value: Any) -> Any:
    try:
        return convert(value)
    except (TypeError, ValueError) as cause:
        raise InvalidInputError(f"{name}: {cause}") from None


def number(value: Any) -> float:
    """None is no limit."""
    return math.inf if value is None else float(value)


def several(convert: Converter) -> Converter:
    def convert_all(values: Iterable[Any]) -> tuple[Any, ...]:
        if isinstance(values, str | bytes | Mapping):
            raise TypeError(f"{values!r} is not a list")
        return tuple(map(convert, values))

    return convert_all


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{value!r} is not a string")
    return value


def _flag(value: Any) -> bool:
    if value not in (True, False):
        raise TypeError(f"{value!r} is not True or False")
    return bool(value)


def converter(hint: Any) -> Converter:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    plain: dict[Any, Converter] = {float: number, int: operator.index, str: _text, bool: _flag}
    if origin is typing.Annotated:
        return typing.cast(Converter, arguments[1])
    if origin in (typing.Union, types.UnionType):
        given = converter(arguments[0])
        return lambda value: None if value is None else given(value)
    if origin in (Sequence, tuple):
        return several(converter(arguments[0]))
    if origin is Mapping:
        return dict
    if origin is typing.Literal:
        return _text
    return plain.get(hint) or typing.cast(Converter, hint._of)


@functools.cache
def _fields(record: Any) -> dict[str, tuple[Any, Converter]]:
    """Each field's default and its converter."""
    hints = typing.get_type_hints(record, include_extras=True)
    return {it.name: (it.default, converter(hints[it.name])) for it in dataclasses.fields(record)}


def tree(value: Any) -> Any:
    """Dictionaries, lists and leaves. A field that has its default is left out."""
    if isinstance(value, Record):
        record: type = type(value)
        fields = _fields(record)
        given = ((name, own) for name, own in vars(value).items() if own != fields[name][0])
        return {name.removesuffix("_"): tree(own) for name, own in given}
    if isinstance(value, tuple | list):
        return [tree(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value.value if isinstance(value, enum.Enum) else value


def document(kind: str, version: int, fields: dict[str, Any]) -> str:
    return json.dumps({"format": f"ncfrs-{kind}", "version": version, **fields})


def fields_of(text: str) -> dict[str, Any]:
    """What a document holds beside its format and version."""
    fields: dict[str, Any] = json.loads(text)
    del fields["format"], fields["version"]
    return fields


def utf8(text: str | bytes) -> bytes:
    return text.encode() if isinstance(text, str) else text
