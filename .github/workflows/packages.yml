# Untested: this workflow has never been run, and neither have the installers that it makes.
name: Packages

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
        env: { CELAB_REQUIRE_ELECTRON: 1 }

  package:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        # A package holds the compiler of the machine that builds it, so each processor has its own runner.
        os: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: node dist/celab.cjs new 2018-06-13 smoke-test --reference
      - run: node dist/celab.cjs check smoke-test
      - run: npm run dist
      - uses: actions/upload-artifact@v4
        with:
          name: ce-lab-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.deb
            release/*.AppImage
            release/*.exe
            release/*.dmg
