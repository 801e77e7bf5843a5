#!/usr/bin/env bash
# Fuzzes the file readers with libFuzzer and AddressSanitizer.
# Usage: fuzz/run.sh [SECONDS for each target] [vrplib|table|workbook|json|vroom|plan ...]
# A target's seeds steer it to its parser, since a file's format is told from its content.
set -euo pipefail
cd "$(dirname "$0")"

seconds=${1:-600}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(vrplib table workbook json vroom plan)

# Naming the host keeps the instrumentation out of build scripts. The stable toolchain ships the
# sanitizer's runtime, and RUSTC_BOOTSTRAP unlocks the flag for it.
host=$(rustc --print host-tuple)
[ -e Cargo.lock ] || cp ../Cargo.lock .
RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zsanitizer=address -Cpasses=sancov-module \
  -Cllvm-args=-sanitizer-coverage-level=4 \
  -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
  -Coverflow-checks -Clink-arg=-Wl,-z,undefs" \
  cargo build --release --target "$host"

# Tracing comparisons and allocations costs more than the parsers do. To see where memory was allocated,
# run a crash again. In place of the comparisons, the fuzzer gets the words that the readers know.
export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=0:quarantine_size_mb=16:intercept_memcmp=0:detect_stack_use_after_return=0}
words=$(mktemp)
trap 'rm "$words"' EXIT
{
  grep -h '\*' ../crates/core/src/io/fields/*words.txt | tr -s ' !+' '\n'
  grep -ahoE '[A-Za-z_]{3,}' -r seeds
} | grep -E '^[A-Za-z_-]+$' | sort -u | sed 's/.*/"&"/' >"$words"
for target in "${targets[@]}"; do
  case $target in
    workbook) longest=16384 ;;
    table) longest=400 ;;
    *) longest=2500 ;;
  esac
  mkdir -p "corpus/$target" artifacts
  "target/$host/release/$target" "corpus/$target" "seeds/$target" -max_total_time="$seconds" \
    -max_len=$longest -dict="$words" -entropic=0 -timeout=30 -rss_limit_mb=2048 -verbosity=0 -print_funcs=0 \
    -print_final_stats=1 -artifact_prefix="artifacts/$target-"
done
