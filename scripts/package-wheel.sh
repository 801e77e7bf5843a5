#!/usr/bin/env bash
# Builds dist/ncfrs-VERSION-*.whl for Linux or macOS, with the archive's compiler.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

tools=$CARGO_TARGET_DIR/maturin
[ -x "$tools/bin/pip" ] || python3 -m venv "$tools"
"$tools/bin/pip" install --quiet --disable-pip-version-check -c scripts/python-tools.txt maturin

portable=()
if [[ $target == *-linux-* ]]; then
  export PORTABLE_CARGO=$CARGO CARGO=$root/scripts/portable-cargo.sh
  portable=(--target "$target" --compatibility manylinux_2_28 --auditwheel check)
fi
"$tools/bin/maturin" build --release --out "$dist" "${portable[@]}"
