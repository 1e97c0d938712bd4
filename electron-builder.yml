appId: app.headwater.desktop
productName: Headwater
icon: dist/icon.png
directories:
  output: release
publish: null

files:
  - dist/**
  - '!dist/{cli.cjs,browser-bridge.js,.*}'
  # Electron brings its own Node, and SQLite's sources are not needed to run it.
  - '!**/node_modules/{node-linux-*,node-darwin-*,node-bin-*,node-win-*,node-addon-api}{,/**}'
  # An addon compiled into build/ would be loaded in place of the ready-made one.
  - '!**/node_modules/better-sqlite3/{build,deps,src}{,/**}'
asarUnpack:
  - '**/*.node'
# better-sqlite3 carries Node-API binaries for every target, which any Electron with Node-API 10 can load.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Flipping a fuse breaks the signature without which an Apple-silicon Mac refuses to start a program.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: headwater
    name: Headwater project
    description: Headwater project
    mimeType: application/x-headwater
    role: Editor

linux:
  target: [AppImage]
  category: Office
  synopsis: Choose which sites to open in a network
  syncDesktopName: true
win:
  target: [nsis]
nsis:
  oneClick: false
  # The file association needs it.
  perMachine: true
  allowToChangeInstallationDirectory: true
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.business
