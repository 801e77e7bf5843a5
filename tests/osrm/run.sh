#!/usr/bin/env bash
# Tests `--osrm` against a real osrm-routed on loopback, and installs one under target/.
# Usage: tests/osrm/run.sh
#   NCFRS  the program to test; by default it is built
#   OSRM   a folder with OSRM's bin/ and share/profiles/; by default that of the wheel
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
version=26.10.0

if [ -z "${OSRM:-}" ]; then
  OSRM=$target/osrm-$version/osrm
  if [ ! -x "$OSRM/bin/osrm-routed" ]; then
    # Only the wheel's programs are used, so it need not fit this Python.
    python3 -m pip install --quiet --disable-pip-version-check --root-user-action=ignore --upgrade \
      --no-deps --only-binary :all: --python-version 3.12 --platform "manylinux_2_28_$(uname -m)" \
      --target "$target/osrm-$version" "osrm-bindings==$version"
  fi
fi

if [ -z "${NCFRS:-}" ]; then
  cargo build --release --locked --manifest-path "$root/Cargo.toml"
  NCFRS=$target/release/ncfrs
fi
NCFRS=$NCFRS OSRM=$OSRM python3 -B -m unittest discover --verbose --start-directory "$root/tests/osrm"
