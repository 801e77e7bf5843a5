#!/usr/bin/env bash
# Fails if the tests or the trainer want more features of a dependency than the library's own build
# does: cargo would then compile it a second time, and all that depends on it.
set -euo pipefail
cd "$(dirname "$0")/.."

features() {
  "${CARGO:-cargo}" tree --locked --prefix none --no-dedupe --format '{p} [{f}]' "$@" | sort -u
}

changed=$(comm -23 <(features --edges normal,build) <(features --edges normal,build,dev --workspace))
if [ -n "$changed" ]; then
  printf '%s\n\n%s\n' "$changed" \
    "These get other features in the tests. Ask for those features in cli/Cargo.toml too." >&2
  exit 1
fi
echo "Each dependency is compiled once."
