"""Gathers the licences of all that is linked into the given crates.

Usage: licences.py OUTPUT CRATE...
"""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
SOURCE_SUFFIXES = {".rs", ".c", ".cpp", ".h", ".py", ".toml", ".yml"}
RULE = "=" * 100


def cargo(*arguments: str) -> str:
    command = [os.environ.get("CARGO", "cargo"), *arguments, "--locked"]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def linked_packages(crates: list[str]) -> list[dict[str, Any]]:
    """Third-party packages, without those that only run during the build."""
    roots = [f"--package={crate}" for crate in crates]
    target = os.environ.get("NCFRS_TARGET") or "host-tuple"
    edges = "--edges=normal,no-proc-macro"
    tree = cargo("tree", *roots, f"--target={target}", edges, "--prefix=none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = cargo("metadata", "--format-version=1", f"--filter-platform={target}")
    return [
        package
        for package in json.loads(metadata)["packages"]
        if package["source"] and (package["name"], f"v{package['version']}") in linked
    ]


def licence_texts(package: dict[str, Any]) -> set[str]:
    """From every folder, because a crate may carry other projects' code, as with HiGHS."""
    root = Path(package["manifest_path"]).parent
    return {
        path.read_text(encoding="utf-8", errors="replace").strip()
        for path in root.rglob("*")
        if path.is_file()
        and path.suffix not in SOURCE_SUFFIXES
        and LICENCE_FILE.search(str(path.relative_to(root)))
    }


def notices(packages: list[dict[str, Any]]) -> str:
    lines = [
        "ncfrs contains the Rust standard library (MIT OR Apache-2.0). A portable build contains",
        "LLVM's libc++, libc++abi and libunwind (Apache-2.0 WITH LLVM-exception). The rest:",
        "",
    ]
    users: dict[str, list[str]] = defaultdict(list)
    for package in packages:
        name = f"{package['name']} {package['version']}"
        texts = licence_texts(package)
        if not texts and not package["license"]:
            sys.exit(f"{name} states no licence")
        source = package["repository"] or ", ".join(package["authors"])
        lines.append(f"{name} ({package['license'] or 'see below'}) {source}".strip())
        for text in sorted(texts):
            users[text].append(name)
    for text, names in users.items():
        lines += ["", RULE, *names, RULE, "", text]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    report = notices(linked_packages(sys.argv[2:]))
    Path(sys.argv[1]).write_text(report, encoding="utf-8")
