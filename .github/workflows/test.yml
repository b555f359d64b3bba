name: Test

on:
  pull_request:
  workflow_call:  # on main, by the workflow that publishes

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm  # .ci/run installs Debian's Chromium and R
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0  # the tests of compatibility take the releases from history
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
