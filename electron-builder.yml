appId: app.holdback.desktop
productName: Holdback
copyright: Copyright © 2026 The Holdback maintainers
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: build/icon.png
publish: null
directories:
  output: release
extraMetadata:
  # A .deb must name a home page. Until the project has one, this is the paper that it implements.
  homepage: https://doi.org/10.3390/stats9010007
  desktopName: holdback.desktop
files:
  - dist/electron/**
  - dist/renderer/**
  - dist/worker/**
  - LICENSE
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
  - '!**/node_modules/node-addon-api/**'
# better-sqlite3 ships N-API binaries that suit Node and Electron alike.
npmRebuild: false
asarUnpack:
  - '**/*.node'
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Flipping fuses breaks the signature without which Apple silicon will not start an app.
  resetAdHocDarwinSignature: true
toolsets:
  # The default AppImage runtime needs FUSE 2, and its menu entry turns Chromium's sandbox off.
  appimage: 1.0.3
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  category: public.app-category.business
linux:
  target: [deb, AppImage]
  category: Office
  maintainer: The Holdback maintainers
  syncDesktopName: true
