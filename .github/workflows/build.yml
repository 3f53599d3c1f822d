name: Build
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  checks:
    runs-on: ubuntu-latest
    env:
      HOLDBACK_BROWSER: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: bash .ci/run

  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    env:
      # The smoke test fails, instead of being skipped, if it cannot launch Electron.
      HOLDBACK_REQUIRE_ELECTRON: 'true'
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: npm ci
      - run: node node_modules/electron/install.js
      - if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npm test -- test/e2e/electron.test.ts
      - if: runner.os != 'Linux'
        run: npm test -- test/e2e/electron.test.ts
      - run: npm run dist
      - uses: actions/upload-artifact@v4
        with:
          name: holdback-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
          if-no-files-found: error
