name: Test
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
env:
  HAICHI_INSTALL: "yes"
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/prepare
      - run: cargo xtask test
