#!/usr/bin/env python3
"""Holds each crate of the library to its layers, as docs/architecture.md describes them.

A folder uses only those below it, no file imports through lib.rs, and the files of io/ and of
the search form no circle.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Module = tuple[str, ...]

# From the bottom up.
LAYERS = {
    "crates/core/src": "limits error vector control problem options bundle io",
    "crates/search/src": "data constraints solution kernels operators construct control",
    "src": "highs runtime cluster network solver ffi",
}
WITHOUT_CIRCLES: dict[str, Module] = {"crates/core/src": ("io",), "crates/search/src": ()}


def module_of(path: Path, source: Path) -> Module:
    parts = path.relative_to(source).with_suffix("").parts
    return parts[:-1] if parts[-1] == "mod" else parts


def expand(tree: str) -> Iterator[str]:
    """`a::{b, c::{d}}` as `a::b` and `a::c::d`."""
    group = re.search(r"([\w:]*)\{([^{}]*)\}", tree)
    if group is None:
        yield from (path for path in tree.split(",") if path)
    else:
        paths = ",".join(group[1] + name for name in group[2].split(",") if name)
        yield from expand(tree[: group.start()] + paths + tree[group.end() :])


def paths_in(file: Path) -> Iterator[str]:
    """What the file names, but for its comments and its tests."""
    code = re.sub(r"//.*", "", file.read_text()).split("#[cfg(test)]\nmod tests {")[0]
    imports = r"\buse\s+([^;]+);"
    for tree in re.findall(imports, code):
        yield from expand(re.sub(r"\s+as\s+\w+|\s", "", tree))
    # An exported macro has no path but through lib.rs.
    yield from re.findall(r"\b(?:crate|super)(?:::\w+)+\b(?!!)", re.sub(imports, "", code))


def owner(path: str, user: Module, modules: set[Module]) -> Module | None:
    """The module of the crate that `path` leads to; () for lib.rs itself."""
    parts, base = path.split("::"), user
    if parts[0] == "crate":
        parts, base = parts[1:], ()
    elif parts[0] not in ("super", "self") and (*user, parts[0]) not in modules:
        return None
    for part in parts:
        if part == "super":
            base = base[:-1]
        elif (*base, part) in modules:
            base = (*base, part)
        elif part != "self":
            break
    return base


def faults(crate: str) -> Iterator[str]:
    source, layers = ROOT / crate, LAYERS[crate].split()
    files = {module_of(it, source): it for it in source.rglob("*.rs") if it.name != "lib.rs"}
    uses: dict[Module, set[Module]] = {user: set() for user in files}
    for user, file in files.items():
        for path in paths_in(file):
            used = owner(path, user, set(files))
            if used == () and path != "crate::VERSION":
                yield f"{file}: {path} comes through lib.rs; import it from its owner"
            elif used and used != user:
                uses[user].add(used)

    if unknown := {module[0] for module in files} - set(layers):
        yield f"{sorted(unknown)} of {crate} have no place in LAYERS"
        return
    for user, file in files.items():
        for used in uses[user]:
            if layers.index(used[0]) > layers.index(user[0]):
                yield f"{file} uses {'::'.join(used)}, which is above it"

    if (top := WITHOUT_CIRCLES.get(crate)) is not None:
        try:
            graphlib.TopologicalSorter(
                {m: uses[m] for m in files if m[: len(top)] == top}
            ).prepare()
        except graphlib.CycleError as circle:
            yield "a circle: " + " <- ".join("::".join(module) for module in circle.args[1])


if __name__ == "__main__":
    found = sorted({fault for crate in LAYERS for fault in faults(crate)})
    print("\n".join(found) or "The layers hold.")
    sys.exit(bool(found))
