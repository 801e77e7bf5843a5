# shellcheck shell=bash disable=SC2034
# What the packaging and host test scripts share. It moves to the root of the checkout.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
root=$PWD
export CARGO=${CARGO:-cargo}
CARGO_TARGET_DIR=$(mkdir -p "${CARGO_TARGET_DIR:-target}" && cd "${CARGO_TARGET_DIR:-target}" && pwd)
export CARGO_TARGET_DIR

version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
host=$(rustc --print host-tuple)
target=${TARGET:-$host}
package=ncfrs-$version-$target
dist=${DIST:-$root/dist}
archive=$dist/$package.tar.gz
jar=$dist/ncfrs-$version.jar

fail() {
  echo "error: $*" >&2
  exit 1
}

# Maven's runs are short, so its JVM need not optimise.
maven() {
  MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC" \
    mvn --batch-mode --no-transfer-progress "$@"
}

# Puts the core jar where Maven projects that depend on it find it.
install_jar() {
  maven --quiet org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file -Dfile="$jar"
}

# What follows is for the tests.

# Makes $scratch, an empty folder outside the checkout that goes when the script ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

# Runs a command as a user who has neither Rust nor a cached ONNX Runtime.
as_user() {
  local tool folder
  if [ ! -d "$scratch/tools" ]; then
    mkdir "$scratch/tools" "$scratch/home"
    for tool in cmake ctest java javac mvn pkg-config valgrind; do
      folder=$(command -v "$tool") && ln -s "$folder" "$scratch/tools"
    done
    for folder in /usr/bin /bin; do
      find "$folder/" -mindepth 1 -maxdepth 1 ! -name 'cargo*' ! -name 'rust*' \
        -exec cp --symbolic-link --no-clobber -t "$scratch/tools" {} + 2>/dev/null || true
    done
  fi
  env -u CARGO -u NCFRS_ONNXRUNTIME -u LD_LIBRARY_PATH -u XDG_CACHE_HOME \
    PATH="$scratch/tools" HOME="$scratch/home" "$@"
}

passed=0

pass() {
  passed=$((passed + 1))
  echo "ok: $*"
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
  "$@" >"$scratch/output" 2>&1 || {
    cat "$scratch/output"
    fail "$* failed"
  }
}

# printed PATTERN...: each is in the output of the last command that ran quietly.
printed() {
  local pattern
  for pattern in "$@"; do
    grep -Eq -- "$pattern" "$scratch/output" || {
      cat "$scratch/output"
      fail "the output lacks '$pattern'"
    }
  done
}

# first_block LANGUAGE PAGE: the page's first code block in that language.
first_block() {
  awk -v fence='```' -v language="$1" \
    'inside && $0 == fence { exit } inside; $0 == fence language { inside = 1 }' "$root/$2"
}

# all_blocks LANGUAGE PAGE: all of them, one after the other.
all_blocks() {
  awk -v fence='```' -v language="$1" \
    '$0 == fence { inside = 0 } inside; $0 == fence language { inside = 1 }' "$root/$2"
}

summarise() {
  echo "$passed passed, 0 failed"
}
