#!/usr/bin/env bash
# Tests the Spark module on two executor processes, and runs the programs of its guide on the oldest
# Spark that it supports. SPARK_JAVA names another `java` for those.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

scripts/package-spark.sh
pass "Spark gives the plans of a loop"

make_scratch
cd "$scratch"
# PySpark's package is the quickest way to the jars of Spark 3.5 with Scala 2.12.
quietly python3 -m pip install --no-deps --no-compile --target oldest -c "$root/scripts/python-tools.txt" pyspark
ours=$jar:$dist/ncfrs-spark-$version.jar
classes="$ours:$scratch/oldest/pyspark/jars/*:."
all_blocks java docs/spark.md | awk '/^\/\/ [A-Za-z]+\.java$/ { file = $2 } { print >file }'
quietly javac --release 11 -proc:none -Xlint:all,-path,-classfile -Werror -cp "$classes" ./*.java
submit() {
  quietly env SPARK_LOCAL_IP=127.0.0.1 PATH="$CARGO_TARGET_DIR/release:$PATH" "${SPARK_JAVA:-java}" \
    @"$root/spark/jvm.options" -Dspark.master='local[2]' -Dspark.ui.enabled=false -cp "$classes" "$@"
}

sed '1s/^/depot,date,/; 2,$s/^/north,2026-03-02,/' "$root/samples/timed.csv" >orders.csv
submit Replay orders.csv "$root/samples/fleet.csv" steps
printed "north\|2026-03-02\| *[0-9.]+\| *NULL"
[ -f steps/_SUCCESS ] || fail "the steps were not written"
pass "the guide's job plans a day on Spark 3.5"

quietly javap -v -cp "$ours" ncfrs.spark.Planner
printed "major version: 55"
pass "the classes are for Java 11"

quietly "$CARGO_TARGET_DIR/release/ncfrs-train" generate days --days 4 --stops 20
submit Label "$scratch/days" 2
quietly "$CARGO_TARGET_DIR/release/ncfrs-train" label days
printed "labelled 0 days; 4 of 4 have a plan"
pass "the guide's job labels two shards"
summarise
