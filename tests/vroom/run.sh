#!/usr/bin/env bash
# Compares ncfrs-vroom with VROOM on generated inputs, and installs pyvroom under target/.
# Usage: tests/vroom/run.sh [COUNT] [FIRST SEED], after `make build`
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
python=$target/pyvroom/bin/python

[ -x "$python" ] || python3 -m venv "$target/pyvroom"
"$python" -m pip install --quiet --disable-pip-version-check "$(grep '^pyvroom' "$root/bench/peers.txt")"
"$python" -B "$root/tests/vroom/against_vroom.py" "$target/release/ncfrs-vroom" "${1:-500}" "${2:-0}"
