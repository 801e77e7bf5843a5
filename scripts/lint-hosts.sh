#!/usr/bin/env bash
# Checks the format of the C, C++ and Java sources, and the shell scripts. --fix formats them.
# Their compilers' warnings are errors in scripts/test-hosts.sh.
set -euo pipefail
cd "$(dirname "$0")/.."

action=(--dry-run --Werror)
[ "${1:-}" != --fix ] || action=(-i)
find bench include cpp-example java java-example spark tests \
  \( -name target -o -name build -o -name node_modules -o -name ncfrs.h \) -prune -o -type f \
  \( -name '*.[ch]' -o -name '*.[ch]pp' -o -name '*.java' \) -exec clang-format "${action[@]}" {} +
shellcheck --external-sources scripts/*.sh tests/*/run.sh fuzz/run.sh bench/*.sh bench/*/run.sh
