#!/usr/bin/env bash
# Installs what is missing. Usage: scripts/setup.sh build|test|lint|package|test-package
#
# ONNX Runtime is not here: the Rust build fetches it.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=()
need() { command -v "$1" >/dev/null || missing+=("$2"); }

has_libclang() {
    # On macOS it comes with the compiler.
    [ "$(uname)" != Darwin ] || return 0
    local folder
    for folder in ${LIBCLANG_PATH:+"$LIBCLANG_PATH"} /usr/lib/llvm-*/lib /usr/lib64 /usr/lib /usr/local/lib; do
        if compgen -G "$folder/libclang.so*" >/dev/null || compgen -G "$folder/libclang-[0-9]*.so*" >/dev/null; then
            # bindgen also needs clang's own headers, which a bare runtime package lacks.
            compgen -G "$folder/clang/*/include/stddef.h" >/dev/null && return 0
        fi
    done
    return 1
}

install_missing() {
    ((${#missing[@]} > 0)) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "Please install these (Debian's names), then try again: ${missing[*]}" >&2
        exit 1
    fi
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

if ! command -v cargo >/dev/null; then
    echo "ncfrs is built with Rust 1.95 or later. Install it with rustup, then try again." >&2
    exit 1
fi
need cmake cmake
need c++ g++
need python3 python3
python3 -m pip --version >/dev/null 2>&1 || missing+=(python3-pip)
has_libclang || missing+=(libclang-dev)

case "${1:-build}" in
build) install_missing ;;
test)
    need pkg-config pkg-config
    need readelf binutils
    need valgrind valgrind
    need javac default-jdk-headless
    need mvn maven
    python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
    install_missing
    ;;
package | test-package)
    need readelf binutils
    python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
    if [ "$1" = test-package ]; then
        [ -e /usr/share/keyrings/debian-archive-keyring.gpg ] || missing+=(debian-archive-keyring)
        [[ ${TARGET:-} != aarch64-* ]] || need qemu-aarch64 qemu-user
        [[ ${TARGET:-} != *-windows-* ]] || command -v wine >/dev/null || missing+=(wine wine64)
    fi
    install_missing
    ;;
lint)
    need shellcheck shellcheck
    need clang-format clang-format
    python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
    install_missing
    cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
    cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
    [[ -x target/linters/bin/pip ]] || python3 -m venv target/linters
    target/linters/bin/pip install --quiet --disable-pip-version-check -r scripts/linters.txt
    ;;
*)
    echo "Usage: $0 build|test|lint|package|test-package" >&2
    exit 2
    ;;
esac
