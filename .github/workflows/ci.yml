name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  list:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    outputs:
      groups: ${{ steps.list.outputs.groups }}
    steps:
      - uses: actions/checkout@v7
      - id: list
        shell: bash
        run: bash .ci/run --list | jq --raw-input --null-input --raw-output '"groups=\([inputs])"' >> "$GITHUB_OUTPUT"

  check:
    needs: list
    strategy:
      fail-fast: false
      matrix:
        group: ${{ fromJSON(needs.list.outputs.groups) }}
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      # The oldest version. The script fetches the newest itself.
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: bash .ci/run ${{ matrix.group }}
