appId: app.holdback.desktop
productName: Holdback
directories:
  output: release
files:
  - dist/electron/**
  - dist/renderer/**
  - dist/worker/**
# better-sqlite3 ships N-API binaries that suit Node and Electron alike.
npmRebuild: false
asarUnpack:
  - '**/*.node'
