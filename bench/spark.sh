#!/usr/bin/env bash
# Measures what Spark adds to a day, on two executor processes. Run `make package-spark` first.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

export SPARK_HOME=$root/spark/target/home SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1
java @spark/jvm.options \
  -cp "$jar:$root/spark/target/classes:$root/spark/target/test-classes:$SPARK_HOME/jars/*" \
  ncfrs.spark.Overhead
