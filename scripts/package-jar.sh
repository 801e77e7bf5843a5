#!/usr/bin/env bash
# Tests and builds dist/ncfrs-VERSION.jar, its sources and its Javadoc, around the libraries of
# every archive of this version in dist/. Arguments go to Maven.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

[ -f "$archive" ] || fail "there is no $archive: run scripts/package.sh"

rm -rf java/target
natives=java/target/natives
mkdir -p "$natives/META-INF/licenses"
for each in "$dist/ncfrs-$version"-*.tar.gz; do
  name=$(basename "$each" .tar.gz)
  triple=${name#"ncfrs-$version-"}
  case $triple in
    *-windows-*) system=windows files=(bin/ncfrs{,_onnxruntime}.dll) ;;
    *-apple-*) system=macos files=(lib/libncfrs{,_onnxruntime}.dylib) ;;
    *) system=linux files=(lib/libncfrs{,_onnxruntime}.so) ;;
  esac
  platform=$system-${triple%%-*}
  mkdir -p "$natives/ncfrs/native/$platform" "$natives/META-INF/licenses/$platform"
  tar -xzf "$each" -C java/target
  cp -L "${files[@]/#/java/target/$name/}" "$natives/ncfrs/native/$platform"
  cp -R "java/target/$name"/share/doc/ncfrs/{THIRD-PARTY-LICENSES.txt,onnxruntime} \
    "$natives/META-INF/licenses/$platform"
done
cp LICENSE-* "$natives/META-INF/licenses"

maven --file java/pom.xml "$@" package
cp "java/target/ncfrs-$version"{,-sources,-javadoc}.jar "$dist"
echo "$jar"
