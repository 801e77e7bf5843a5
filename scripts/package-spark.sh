#!/usr/bin/env bash
# Tests and builds dist/ncfrs-spark-VERSION.jar against the core jar in dist/. Arguments go to Maven.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

[ -f "$jar" ] || fail "there is no $jar: run scripts/package.sh"
install_jar
rm -rf spark/target
maven --file spark/pom.xml "$@" package
cp "spark/target/ncfrs-spark-$version.jar" "$dist"
echo "$dist/ncfrs-spark-$version.jar"
