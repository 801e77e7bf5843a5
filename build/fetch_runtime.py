"""Unpacks ONNX Runtime and its licences from the pinned wheel into a folder.

Usage: fetch_runtime.py FOLDER [TARGET], where TARGET is like linux-x86_64.
"""

from __future__ import annotations

import hashlib
import os
import platform
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

VERSION = "1.32.0"
# The library does not depend on Python, so one Python version's wheel serves all.
PYTHON = "3.12"
WHEELS = {
    "linux-x86_64": (
        "manylinux_2_28_x86_64",
        "99e1074c4b2197accd5073052a465361be17b89c093b8ffb6e6bd8f986c52df8",
    ),
    "linux-aarch64": (
        "manylinux_2_28_aarch64",
        "e36c187006e7a7c8b8d6d57f1a209dd63f52430dca6c282b177718ad6b841054",
    ),
    "windows-x86_64": (
        "win_amd64",
        "efe7456952c243a05a53d5b8732953625144642c2f3989094277f6217f0c0c40",
    ),
    "macos-aarch64": (
        "macosx_14_0_arm64",
        "d52510bbbcc880c13b826f7d75cdf33ac5cf0bb864d960000fc29ce73f0cb83e",
    ),
}
LICENCES = ["LICENSE", "ThirdPartyNotices.txt"]
# Cargo builds again if a file that it watches is newer than the start of the build.
FILE_TIME = 1_700_000_000


def this_target() -> str:
    system = {"darwin": "macos", "win32": "windows"}.get(sys.platform, sys.platform)
    processor = platform.machine().lower()
    return f"{system}-{processor.replace('arm64', 'aarch64').replace('amd64', 'x86_64')}"


def download(target: str, scratch: Path) -> Path:
    if target not in WHEELS:
        sys.exit(f"no wheel is pinned for {target}")
    tag, digest = WHEELS[target]
    command = [sys.executable, "-m", "pip", "download", f"onnxruntime=={VERSION}"]
    command += ["--no-deps", "--only-binary=:all:", "--disable-pip-version-check"]
    command += ["--retries=1", "--no-input", "--implementation=cp"]
    command += [f"--python-version={PYTHON}", f"--platform={tag}", f"--dest={scratch}"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr.strip() or "pip failed")
    wheel = next(scratch.glob("*.whl"))
    if hashlib.sha256(wheel.read_bytes()).hexdigest() != digest:
        sys.exit(f"{wheel.name} does not have the pinned SHA-256")
    return wheel


def read_library(archive: zipfile.ZipFile, target: str) -> tuple[str, bytes]:
    stem = "onnxruntime/capi/libonnxruntime"
    if target.startswith("windows"):
        return "ncfrs_onnxruntime.dll", archive.read("onnxruntime/capi/onnxruntime.dll")
    if target.startswith("macos"):
        return "libncfrs_onnxruntime.dylib", archive.read(f"{stem}.{VERSION}.dylib")
    # Under the stock SONAME, a host that loads its own runtime later would get ours.
    library = archive.read(f"{stem}.so.{VERSION}").replace(
        b"\0libonnxruntime.so.1\0", b"\0libncfrs_onnxr.so.1\0", 1
    )
    return "libncfrs_onnxruntime.so", library


def fetch(folder: Path, target: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        with zipfile.ZipFile(download(target, Path(scratch))) as archive:
            files = [(name, archive.read(f"onnxruntime/{name}")) for name in LICENCES]
            # The library comes last: once it is there, the folder is whole.
            files.append(read_library(archive, target))
        for name, content in files:
            staged = Path(scratch, name)
            staged.write_bytes(content)
            os.utime(staged, (FILE_TIME, FILE_TIME))
            staged.replace(folder / name)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    try:
        fetch(Path(sys.argv[1]), sys.argv[2] if sys.argv[2:] else this_target())
    except OSError as error:
        sys.exit(str(error))
