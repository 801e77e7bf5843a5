#!/usr/bin/env bash
# Tests and builds dist/ncfrs-VERSION.jar, its sources and its Javadoc, around the libraries of the
# archive in dist/. Arguments go to Maven.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

[ -f "$archive" ] || fail "there is no $archive: run scripts/package.sh"
case $(uname -s) in
  Darwin) platform=macos-$(uname -m | sed s/arm64/aarch64/) suffix=dylib ;;
  *) platform=linux-$(uname -m) suffix=so ;;
esac

rm -rf java/target
natives=java/target/natives
mkdir -p "$natives/ncfrs/native/$platform" "$natives/META-INF/licenses"
tar -xzf "$archive" -C java/target
cp -L "java/target/$package"/lib/libncfrs{,_onnxruntime}."$suffix" "$natives/ncfrs/native/$platform"
cp -R "java/target/$package"/share/doc/ncfrs/{LICENSE-*,THIRD-PARTY-LICENSES.txt,onnxruntime} \
  "$natives/META-INF/licenses"

maven --file java/pom.xml "$@" package
cp "java/target/ncfrs-$version"{,-sources,-javadoc}.jar dist
echo "$jar"
