#!/usr/bin/env bash
# Runs the portable archive of TARGET from an x86-64 Debian: on an old glibc, under qemu or under Wine.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

make_scratch
cd "$scratch"
tar -xzf "$archive"
prefix=$scratch/$package
samples=$prefix/share/doc/ncfrs/samples
hosts=$root/tests/hosts
zig=("$CARGO_TARGET_DIR/zig/bin/python" -m ziglang)

# Unpacks Debian 11's C and C++ libraries (glibc 2.31), from the mirror that this machine uses.
old_libraries() {
  local folder=$CARGO_TARGET_DIR/debian-11-$1 mirror apt package
  if [ ! -d "$folder" ]; then
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' | grep -m 1 '/debian/$') ||
      mirror=http://deb.debian.org/debian
    mkdir -p apt/lists/partial
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bullseye main" >apt/sources.list
    apt=(apt-get -o Dir::Etc="$scratch/apt" -o Dir::State::Lists="$scratch/apt/lists"
      -o Dir::State::Status=/dev/null -o Dir::Cache="$scratch/apt" -o APT::Architecture="$1"
      -o APT::Architectures="$1")
    quietly "${apt[@]}" update >&2
    quietly "${apt[@]}" download libc6 libstdc++6 libgcc-s1 >&2
    for package in *.deb; do dpkg-deb --extract "$package" old; done
    mv old "$folder"
  fi
  echo "$folder"
}

case $target in
  x86_64-*-linux-gnu)
    old=$(old_libraries amd64)
    libraries=$old/lib/x86_64-linux-gnu:$old/usr/lib/x86_64-linux-gnu
    run=("$old/lib/x86_64-linux-gnu/ld-2.31.so" --inhibit-cache --library-path "$libraries:$prefix/lib")
    link=(-target x86_64-linux-gnu.2.28 -L"$prefix/lib" -lncfrs) suffix=
    ;;
  aarch64-*-linux-gnu)
    old=$(old_libraries arm64)
    # ONNX Runtime reads this file, and would otherwise get the one that describes an x86-64.
    mkdir -p "$old/proc"
    for ((core = 0; core < $(getconf _NPROCESSORS_CONF); core++)); do
      printf 'processor: %d\nFeatures: fp asimd\nCPU implementer: 0x41\nCPU architecture: 8\n' $core
      printf 'CPU variant: 0x0\nCPU part: 0xd08\nCPU revision: 3\n\n'
    done >"$old/proc/cpuinfo"
    run=(qemu-aarch64 -cpu cortex-a72 -L "$old" -E LD_LIBRARY_PATH="$prefix/lib")
    link=(-target aarch64-linux-gnu.2.28 -L"$prefix/lib" -lncfrs) suffix=
    ;;
  x86_64-pc-windows-*)
    export WINEPREFIX=$CARGO_TARGET_DIR/wine WINEDEBUG=-all WINEPATH=$prefix/bin
    quietly "${zig[@]}" cc -target x86_64-windows-gnu -shared "$hosts/wine_random.c" -ladvapi32 \
      -o "$prefix/bin/bcryptprimitives.dll"
    run=(wine)
    link=(-target x86_64-windows-gnu "$prefix/lib/ncfrs.lib") suffix=.exe
    ;;
  *) fail "there is no way to run $target here" ;;
esac

# try SOURCE [ARGUMENT...]: builds a program for the target, and runs it.
try() {
  local compiler=(cc -std=c99 -D_DEFAULT_SOURCE)
  [[ $1 != *.cpp ]] || compiler=(c++ -std=c++17)
  quietly "${zig[@]}" "${compiler[@]}" -I"$prefix/include" "$1" "${link[@]}" -o "program$suffix"
  quietly as_user "${run[@]}" "./program$suffix" "${@:2}"
}

try "$hosts/route.c"
cat "$scratch/output"
pass "the network, HiGHS and the search route a day"

NCFRS_TEST_PANIC=panic try "$hosts/api.c" "$samples"
pass "every function works"

try "$prefix/share/doc/ncfrs/cpp-example/main.cpp"
printed "Monday: .* 0 unserved" "Wednesday: .* 0 unserved" "Thursday: .* cancelled"
pass "cpp-example works"

quietly as_user env NCFRS_ONNXRUNTIME="$(dirname "$prefix"/*/*ncfrs_onnxruntime.*)" \
  "${run[@]}" "$prefix/bin/ncfrs$suffix" solve "$samples/day.vrp" --start network --iterations 100
pass "the command line works"
summarise
