name: Test

on:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian has the packages that build.sh installs. Ubuntu has its browsers only as snaps.
    container: node:22-trixie
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      # The container's user does not own the checkout, and Go asks git about it.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # The tests that need the outside data are skipped.
      - run: ./build.sh test
