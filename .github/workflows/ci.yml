name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The tests hold rustc's own messages, which change between its releases.
      - run: rustup toolchain install 1.95.0 --profile default && rustup default 1.95.0
      - run: .ci/run

  oldest-rust:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.89.0 --profile minimal
      - run: cargo +1.89.0 check --locked --all-features -p automata-runtime -p codegen-cli

  packages:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # Cargo cannot fetch from a shallow clone.
          fetch-depth: 0
      - run: rustup update stable
      - run: scripts/check-packages

  other-processors:
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: ubuntu-latest, target: i686-unknown-linux-gnu }
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95.0 --profile default --target ${{ matrix.target }} && rustup default 1.95.0
      - if: startsWith(matrix.target, 'i686')
        run: sudo apt-get update && sudo apt-get install --yes gcc-multilib
      - run: cargo test --locked --target ${{ matrix.target }} -p automata-runtime -p examples

  small-devices:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95.0 --profile minimal && rustup default 1.95.0
      - run: rustup target add wasm32-unknown-unknown thumbv7em-none-eabihf
      - run: scripts/check-targets
