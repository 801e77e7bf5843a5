#!/usr/bin/env bash
# Tests the archive in dist/ from C and C++, outside the checkout and with no Rust on the PATH.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

make_scratch
cd "$scratch"
tar -xzf "$archive"
prefix="$scratch/moved"
mv "$package" "$prefix"
hosts=$root/tests/hosts
samples=$prefix/share/doc/ncfrs/samples
strict=(-Wall -Wextra -Wpedantic -Werror)
read -ra includes <<<"$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags ncfrs)"
libdir=$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --variable=libdir ncfrs)
read -ra link <<<"$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --libs ncfrs) -Wl,-rpath,$libdir"

# build SOURCE [FLAG...]: makes a program named after the source.
build() {
  local compiler=(cc -std=c99 -D_DEFAULT_SOURCE)
  [[ $1 != *.cpp ]] || compiler=(c++ -std=c++17)
  quietly as_user "${compiler[@]}" "${strict[@]}" "${includes[@]}" -g -pthread "$@" \
    -o "$(basename "${1%.*}")"
}

# silently COMMAND...: it succeeds and prints nothing.
silently() {
  quietly as_user "$@"
  [ ! -s "$scratch/output" ] || fail "$1 printed: $(cat "$scratch/output")"
}

under_valgrind() {
  silently valgrind --quiet --error-exitcode=1 --leak-check=full --fair-sched=yes \
    --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect \
    --suppressions="$hosts/valgrind.supp" "$@"
}

quietly cc -std=c99 "${strict[@]}" -fsyntax-only "$prefix/include/ncfrs.h"
for header in "$prefix"/include/{ncfrs.h,ncfrs.hpp,ncfrs/*.hpp}; do
  quietly c++ -std=c++17 "${strict[@]}" -fsyntax-only -x c++ "$header"
done
pass "each header compiles alone"

functions_in() { cc -E -P "${includes[@]}" "$1" | grep -oE '\bncfrs_[a-z_]+\(' | tr -d '('; }
functions_in "$prefix/include/ncfrs.h" | grep -vx ncfrs_progress_callback | sort -u >declared
nm -D --defined-only --format=just-symbols "$prefix/lib/libncfrs.so" | sort >exported
grep -vE '^(Java_ncfrs_|JNI_)' exported | diff declared - || fail "the exports are not the header's"
quietly readelf -d "$prefix/lib/libncfrs.so"
printed "soname: \[libncfrs.so.${version%%.*}\]" NODELETE
pass "the library exports the header's functions and JNI's alone"

cp -R "$prefix/share/doc/ncfrs/cpp-example" .
quietly as_user cmake -S cpp-example -B example -DCMAKE_PREFIX_PATH="$prefix" \
  -DCMAKE_CXX_FLAGS="${strict[*]}"
quietly as_user cmake --build example
quietly as_user example/transport_system
printed "Monday: .* 0 unserved" "network start" "Wednesday: .* 0 unserved" "Thursday: .* cancelled"
pass "cpp-example routes with the network"

quietly as_user "$prefix/bin/ncfrs" solve "$samples/day.vrp" --start network --iterations 100
pass "ncfrs finds the runtime of its package"

first_block cpp README.md >readme.cpp
first_block c docs/c.md >manual.c
for page in readme.cpp manual.c; do
  build "$page" "${link[@]}"
  quietly as_user "./${page%.*}"
  printed baker grocer
done
pass "the calls in the README and the manual work"

build "$hosts/api.c" "${link[@]}" -lm
nm --undefined-only --format=just-symbols api | grep '^ncfrs_' | sort | diff declared - ||
  fail "api.c does not use every function"
NCFRS_TEST_PANIC=panic under_valgrind ./api "$samples"
pass "every function works, prints nothing, and is clean under valgrind"

build "$hosts/wrapper.cpp" "${link[@]}"
under_valgrind ./wrapper
pass "the C++ wrapper owns, copies and throws"

build "$hosts/travel.cpp" "${link[@]}"
under_valgrind ./travel "$root/tests"
pass "a day with every rule, its options and its plan come back from JSON"

build "$hosts/threads.c" "${link[@]}"
silently ./threads
under_valgrind ./threads
pass "eight threads get one thread's plans"

build "$hosts/growth.c" "${link[@]}"
as_user ./growth
pass "10,000 solves leave nothing behind"

build "$hosts/plugin.c" -shared -fPIC "${link[@]}"
build "$hosts/unload.c" -ldl
silently ./unload ./plugin
pass "a host exits with 0 after dlclose"

build "$hosts/fork.c" "${link[@]}"
silently ./fork
pass "a forked child routes in its parent's city"

oldest=$CARGO_TARGET_DIR/onnxruntime-1.22.0
[ -d "$oldest" ] || quietly python3 -m pip install --no-deps --only-binary :all: \
  --python-version 3.12 --platform "manylinux_2_28_$(uname -m)" --target "$oldest" onnxruntime==1.22.0
build "$hosts/route.c" "${link[@]}"
quietly as_user env NCFRS_ONNXRUNTIME="$oldest/onnxruntime/capi" ./route
pass "the oldest ONNX Runtime works, named by its folder"

highs=$(find "$CARGO_TARGET_DIR"/release/build/highs-sys-*/out/lib*/libhighs.a | head -n 1)
build "$hosts/own_highs.c" -rdynamic "$highs" -lstdc++ -lm -ldl "${link[@]}"
silently ./own_highs
pass "a host may link its own HiGHS"

cp "$prefix/lib/libncfrs_onnxruntime.so" libonnxruntime.so.1
build "$hosts/own_runtime.c" -ldl "${link[@]}"
silently ./own_runtime ./libonnxruntime.so.1
silently env NCFRS_ONNXRUNTIME="$scratch/libonnxruntime.so.1" ./own_runtime ./libonnxruntime.so.1
pass "a host may load its own ONNX Runtime, and share it"

for release in "$root"/tests/compat/*/; do
  quietly cc -std=c99 "${strict[@]}" "$release/program.c" "${link[@]}" -o released
  silently ./released "$release"
  pass "the C program of $(basename "$release") works"
done
for program in "$root"/tests/compat/*/program.cpp; do
  build "$program" "${link[@]}"
  silently ./program "$(dirname "$program")"
  pass "the C++ program of $(basename "$(dirname "$program")") works"
done
summarise
