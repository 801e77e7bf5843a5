#!/usr/bin/env bash
# Tests the HTML map in a real Chromium, and installs what that needs.
# Usage: tests/browser/run.sh
#   NCFRS       the program to test; by default it is built
#   CHROMIUM    the browser; by default it is looked for, or installed with apt-get
#   SCREENSHOT  a PNG file to save the manual's picture to
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

find_browser() { command -v chromium || command -v chromium-browser || command -v google-chrome; }

missing=()
[ -n "${CHROMIUM:-}" ] || find_browser >/dev/null || missing+=(chromium fonts-dejavu-core)
command -v npm >/dev/null || missing+=(nodejs npm)
if [ ${#missing[@]} -gt 0 ]; then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

if [ -z "${NCFRS:-}" ]; then
  cargo build --release --manifest-path "$root/Cargo.toml"
  NCFRS=${CARGO_TARGET_DIR:-$root/target}/release/ncfrs
fi
npm install --prefix "$root/tests/browser" --no-package-lock --no-audit --no-fund --silent
CHROMIUM=${CHROMIUM:-$(find_browser)} NCFRS=$NCFRS node --test "$root/tests/browser/map.test.js"
