#!/usr/bin/env bash
# Packs this machine's own build, and tests it as C, C++, Java, Spark and Python programs would use it.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

# It is not portable, so it stays out of dist/.
export DIST=$CARGO_TARGET_DIR/dist
scripts/package.sh --native --no-jar
scripts/test-c.sh
scripts/package-jar.sh
scripts/test-java.sh
scripts/test-spark.sh
scripts/test-python.sh
