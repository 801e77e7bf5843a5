#!/usr/bin/env bash
# Stands in for cargo, and builds with zig as the C and C++ compiler and the linker. Linux binaries
# then need glibc 2.28 and no C++ library, whatever machine builds them.
set -euo pipefail
cargo=${PORTABLE_CARGO:-cargo}
[[ $1 == build || $1 == rustc ]] || exec "$cargo" "$@"

tools=${CARGO_TARGET_DIR:-target}/zig
[ -x "$tools/bin/pip" ] || python3 -m venv "$tools"
"$tools/bin/pip" install --quiet --disable-pip-version-check -r "$(dirname "$0")/zig.txt"
PATH=$(cd "$tools/bin" && pwd):$PATH

arguments=() previous=
for argument in "${@:2}"; do
  # maturin gives the target as a word of its own.
  [ "$previous" != --target ] || argument=--target=$argument
  previous=$argument
  [ "$argument" != --target ] || continue
  [[ $argument != --target=* ]] || target=${argument#--target=}
  [[ $argument != --target=*-linux-gnu ]] || argument+=.2.28
  arguments+=("$argument")
done

if [ ! -d "$(rustc --print target-libdir --target "$target")" ]; then
  if [ -d "$(rustc --print sysroot)/lib/rustlib/src/rust/library" ]; then
    # The standard library's source serves where its binaries are not to be had.
    export RUSTC_BOOTSTRAP=1
    arguments=(-Zbuild-std "${arguments[@]}")
  else
    rustup target add "$target"
  fi
fi
# From a folder above it, zig gives relative paths to its headers, which bindgen cannot follow.
manifest=$PWD/Cargo.toml
cd "$tools/bin"
[ "$1" = build ] || CARGO=$cargo exec cargo-zigbuild rustc "${arguments[@]}"
exec "$cargo" zigbuild --manifest-path "$manifest" "${arguments[@]}"
