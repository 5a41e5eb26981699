name: Performance
on:
  pull_request:
permissions:
  contents: read
env:
  HAICHI_INSTALL: "yes"
jobs:
  # One job, because two runners differ by more than most regressions.
  against-base:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: ./.github/actions/prepare
      - run: cargo xtask perf --save base --revision ${{ github.event.pull_request.base.sha }}
      - run: cargo xtask perf --against base
