#!/usr/bin/env bash
# Builds the package, and tests it as C, C++ and Java programs would use it.
set -euo pipefail
cd "$(dirname "$0")"

./package.sh --no-jar
./test-c.sh
./package-jar.sh
./test-java.sh
