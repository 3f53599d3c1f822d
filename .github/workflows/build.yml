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
        include:
          - { os: ubuntu-latest, app: /opt/Holdback/holdback }
          - { os: windows-latest, app: release/win-unpacked/Holdback.exe }
          - { os: macos-latest, app: release/mac-arm64/Holdback.app/Contents/MacOS/Holdback }
    runs-on: ${{ matrix.os }}
    env:
      # The smoke test fails, instead of being skipped, if it cannot launch Electron.
      HOLDBACK_REQUIRE_ELECTRON: 'true'
      HOLDBACK_APP: ${{ matrix.app }}
      # The install must need no Python or compiler.
      NODE_GYP_FORCE_PYTHON: /bin/false
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: npm ci
      - run: node node_modules/electron/install.js
      - run: npm run dist
      # The deb brings the AppArmor profile that the sandbox needs.
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y ./release/*.deb
      - if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npm test -- test/e2e/electron.test.ts
      - if: runner.os != 'Linux'
        run: npm test -- test/e2e/electron.test.ts
      - uses: actions/upload-artifact@v4
        with:
          name: holdback-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
          if-no-files-found: error
