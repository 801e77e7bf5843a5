#!/usr/bin/env bash
# Builds dist/ncfrs-VERSION-TARGET.tar.gz and, where there is Maven, the jars.
#   --with-train   adds ncfrs-train to the archive
#   --no-jar       builds the archive alone
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

with_train=OFF
with_jar=true
for argument in "$@"; do
  case $argument in
    --with-train) with_train=ON ;;
    --no-jar) with_jar=false ;;
    *) fail "usage: $0 [--with-train] [--no-jar]" ;;
  esac
done

build=$CARGO_TARGET_DIR/package
cmake -S . -B "$build" --log-level=WARNING -DNCFRS_WITH_TRAIN=$with_train \
  -DNCFRS_CARGO="$CARGO" -DNCFRS_CARGO_TARGET_DIR="$CARGO_TARGET_DIR"
cmake --build "$build"
rm -rf "${build:?}/stage"
cmake --install "$build" --prefix "$build/stage/$package" >/dev/null

mkdir -p dist
tar -czf "$archive.part" -C "$build/stage" --owner=0 --group=0 --numeric-owner "$package"
mv "$archive.part" "$archive"
echo "$archive"

if $with_jar && ! command -v mvn >/dev/null; then
  echo "There is no mvn on the PATH, so the jar was not built." >&2
elif $with_jar; then
  scripts/package-jar.sh -DskipTests --quiet
fi
