name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
env:
  HAICHI_INSTALL: "yes"
jobs:
  archive-and-wheel:
    strategy:
      matrix:
        # A fixed Ubuntu, since both files need at least the C library that they were built with.
        os: [ubuntu-24.04, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/prepare
      - run: cargo xtask dist
      - uses: softprops/action-gh-release@v3
        with:
          files: |
            target/dist/*.tar.gz
            target/dist/*.whl
          fail_on_unmatched_files: true
