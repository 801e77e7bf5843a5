#!/usr/bin/env bash
# Fuzzes the file readers with libFuzzer, on the stable toolchain.
# Usage: fuzz/run.sh [SECONDS for each target] [vrplib|table|json|plan ...]
# A target's seeds steer it to its parser, since a file's format is told from its content.
set -euo pipefail
cd "$(dirname "$0")"

seconds=${1:-600}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(vrplib table json plan)

# Naming the host keeps the instrumentation out of build scripts.
host=$(rustc --print host-tuple)
[ -e Cargo.lock ] || cp ../Cargo.lock .
RUSTFLAGS="-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
  -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
  -Cllvm-args=-sanitizer-coverage-trace-compares -Coverflow-checks -Clink-arg=-Wl,-z,undefs" \
  cargo build --release --target "$host"

for target in "${targets[@]}"; do
  mkdir -p "corpus/$target" artifacts
  [ "$target" != table ] || cp ../tests/io/files/office.xlsx corpus/table/
  "target/$host/release/$target" "corpus/$target" "seeds/$target" -max_total_time="$seconds" \
    -max_len=8192 -timeout=10 -rss_limit_mb=1024 -verbosity=0 -print_funcs=0 \
    -print_final_stats=1 -artifact_prefix="artifacts/$target-"
done
