name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: Swatinem/rust-cache@v2
      - run: .ci/run

  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04, run: env -u TARGET make test-package }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04, run: make test-package && scripts/package-wheel.sh }
          - { target: x86_64-pc-windows-gnullvm, runner: ubuntu-24.04, run: make test-package }
          - { target: aarch64-apple-darwin, runner: macos-14, run: scripts/package.sh --no-jar && scripts/package-wheel.sh }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --target "$TARGET" && rustup default 1.95
      - run: ${{ matrix.run }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  jar:
    needs: package
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: scripts/package-jar.sh && scripts/test-java.sh
      - uses: actions/upload-artifact@v4
        with:
          name: jar
          path: dist/*.jar
