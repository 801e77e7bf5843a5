"""NumPy arrays and pandas tables on their way in."""

from __future__ import annotations

import contextlib
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidInputError
from ._record import converted


class Table(Protocol):
    """A pandas DataFrame."""

    def to_csv(self, *, index: bool) -> str: ...


#: A file's path, its content as bytes, or a table.
Source = str | os.PathLike[str] | bytes | Table
Flags = list[tuple[str, str]]


def numbers(name: str, values: ArrayLike | None) -> NDArray[np.float64] | None:
    if values is None:
        return None
    array: NDArray[np.float64] = converted(
        name, lambda given: np.ascontiguousarray(given, dtype=np.float64), values
    )
    return array


def positions(
    points: ArrayLike | None, lat_lon: ArrayLike | None
) -> tuple[bool, NDArray[np.float64]] | None:
    """Whether they are on the Earth, and an x and a y for each."""
    if points is not None and lat_lon is not None:
        raise InvalidInputError("give points or lat_lon, not both")
    on_earth = lat_lon is not None
    name = "lat_lon" if on_earth else "points"
    array = numbers(name, lat_lon if on_earth else points)
    if array is None:
        return None
    if array.ndim != 2 or array.shape[1] != 2:
        raise InvalidInputError(f"{name} needs two columns, but its shape is {array.shape}")
    return on_earth, np.ascontiguousarray(array[:, ::-1]) if on_earth else array


def names(values: Any) -> list[str] | None:
    if values is None:
        return None
    return list(map(str, values.tolist() if hasattr(values, "tolist") else values))


def content(source: Source) -> str | bytes:
    """An absolute path, or a file's bytes."""
    if isinstance(source, str | os.PathLike):
        return os.path.abspath(source)
    if isinstance(source, bytes):
        return source
    if not hasattr(source, "to_csv"):
        raise InvalidInputError(f"a {type(source).__name__} is not a path, bytes or a DataFrame")
    # An index that has a name is a column, such as the ids.
    has_name = any(getattr(source, "index").names)  # noqa: B009
    return source.to_csv(index=has_name).encode()


def settled(source: Source | None, flags: Mapping[str, Any]) -> dict[str, Any]:
    """The flags, with each table among them as bytes."""
    own = {
        name: content(value) if hasattr(value, "to_csv") else value for name, value in flags.items()
    }
    # pandas writes a thousandth as 0.001 in any locale.
    return {"decimal": "point", **own} if hasattr(source, "to_csv") else own


def _texts(name: str, value: Any) -> list[str]:
    if isinstance(value, bool):
        return ["yes" if value else "no"]
    if isinstance(value, Mapping):
        parts = [f"{key}={item}" for key, item in value.items()]
    elif isinstance(value, list | tuple | np.ndarray):
        parts = [str(item) for item in value]
    else:
        return [str(value)]
    return [",".join(parts)] if name in ("capacity", "depot") else parts


@contextlib.contextmanager
def as_flags(flags: Mapping[str, Any]) -> Iterator[Flags]:
    """As the command line spells them. Bytes lie in a file for as long as the context lasts."""
    with contextlib.ExitStack() as stack:
        spelt: Flags = []
        for name, value in flags.items():
            if isinstance(value, bytes):
                path = Path(stack.enter_context(tempfile.TemporaryDirectory()), name)
                path.write_bytes(value)
                spelt.append((name, str(path)))
            elif value is not None:
                spelt += [(name, text) for text in _texts(name, value)]
        yield spelt
