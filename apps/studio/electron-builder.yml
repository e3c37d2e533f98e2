# Installers for the studio: `npm run package -w @subband/studio`, on the system that they are for.
appId: org.subband.studio
productName: Subband
electronVersion: 45.8.2
directories:
  output: release
extraMetadata:
  name: subband-studio
  main: dist/electron/main.js
files:
  - dist
  - from: ../../examples
    to: examples
    filter: "*.subband.json"
# Worker threads import modules, and codecs read their WebAssembly, by path.
asar: false
npmRebuild: false
fileAssociations:
  # Linux matches the whole of this extension. macOS and Windows go by the last part of a name alone.
  - ext: subband.json
    name: Subband graph
    mimeType: application/x-subband-graph
    role: Editor
    rank: Alternate
linux:
  target: [AppImage, deb]
  category: Science
  maintainer: The Subband authors
mac:
  target: dmg
  category: public.app-category.developer-tools
win:
  target: nsis
nsis:
  oneClick: false
  # File associations need an installation for all users.
  perMachine: true
