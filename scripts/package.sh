#!/usr/bin/env bash
# Builds dist/ncfrs-VERSION-TARGET.tar.gz and, where there is Maven, the jars.
#   --with-train   adds ncfrs-train to the archive
#   --no-jar       builds the archive alone
#   --native       uses this machine's compiler: quick after `make build`, but not portable
# TARGET is Rust's name of the platform, and DIST another folder for the results.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

with_train=OFF
with_jar=true
is_portable=true
[[ $target != *-apple-* ]] || is_portable=false
for argument in "$@"; do
  case $argument in
    --with-train) with_train=ON ;;
    --no-jar) with_jar=false ;;
    --native) is_portable=false ;;
    *) fail "usage: $0 [--with-train] [--no-jar] [--native]" ;;
  esac
done

if $is_portable; then
  export PORTABLE_CARGO=$CARGO
  build=$CARGO_TARGET_DIR/package-$target
  toolchain=(-DNCFRS_CARGO="$root/scripts/portable-cargo.sh" -DNCFRS_TARGET="$target")
else
  [ "$target" = "$host" ] || fail "$target can be built only on such a machine"
  build=$CARGO_TARGET_DIR/package
  toolchain=(-DNCFRS_CARGO="$CARGO")
fi
cmake -S . -B "$build" --log-level=WARNING -DNCFRS_WITH_TRAIN=$with_train "${toolchain[@]}" \
  -DNCFRS_CARGO_TARGET_DIR="$CARGO_TARGET_DIR"
cmake --build "$build"
rm -rf "${build:?}/stage"
cmake --install "$build" --prefix "$build/stage/$package" >/dev/null

if $is_portable && [[ $target == *-linux-* ]]; then
  scripts/symbol_versions.py "$build/stage/$package"/{bin/*,lib/*.so}
fi

mkdir -p "$dist"
owner=(--owner=0 --group=0)
tar --version | grep -q GNU || owner=(--uid 0 --gid 0)
tar -czf "$archive.part" -C "$build/stage" "${owner[@]}" --numeric-owner "$package"
mv "$archive.part" "$archive"
echo "$archive"

if $with_jar && ! command -v mvn >/dev/null; then
  echo "There is no mvn on the PATH, so the jar was not built." >&2
elif $with_jar; then
  scripts/package-jar.sh -DskipTests --quiet
fi
