appId: hexwright
copyright: Copyright © 2026 The Hexwright authors
icon: resources/icon.svg
directories:
  buildResources: resources
publish: null
npmRebuild: false

# Every library but koffi is already in the bundles, and the command line ships through npm.
files:
  - out
  - '!out/cli'
  - '!**/THIRD-PARTY-LICENSES.md'
  - '!node_modules/koffi/{doc,lib,vendor,cnoke.cjs,*.md}'
  - '!node_modules/koffi/src/**/*.{cc,hh,inc,S,asm,def,txt}'
# The system cannot load a library from inside an archive.
asarUnpack: ['**/*.node']
# Outside app.asar, where the engine and people can read them.
extraResources:
  - { from: resources, to: ., filter: [icon.png, samples, templates] }
  - { from: LICENSE, to: licenses/LICENSE }
  - { from: node_modules/koffi/LICENSE.txt, to: licenses/koffi-LICENSE.txt }
  - { from: out, to: licenses, filter: '**/THIRD-PARTY-LICENSES.md' }

electronFuses:
  runAsNode: false
  enableCookieEncryption: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Setting fuses breaks Electron's signature, and Apple silicon runs nothing without one.
  resetAdHocDarwinSignature: true

# A deb must name a homepage and a maintainer. The project has neither, so these use a reserved domain.
extraMetadata:
  homepage: https://hexwright.example
  author: { name: The Hexwright authors, email: maintainers@hexwright.example }

linux:
  target: [AppImage, deb]
  # The deb links this name into /usr/bin, where `hexwright` would displace the command line.
  executableName: hexwright-desktop
  syncDesktopName: true
  category: Development
  synopsis: Hex inspector and binary diff
  # The type that every file's type descends from. Naming a narrower one could make us its default.
  mimeTypes: [application/octet-stream]
  desktop:
    entry:
      GenericName: Hex Editor
      Keywords: hex;binary;bytes;diff;patch;
appImage:
  # The default is --no-sandbox.
  executableArgs: []

mac:
  target: dmg
  category: public.app-category.developer-tools
  extendInfo:
    CFBundleDocumentTypes:
      - CFBundleTypeName: Any file
        CFBundleTypeRole: Editor
        LSItemContentTypes: [public.data]
        # Offered under "Open With", behind any app that owns the type.
        LSHandlerRank: Alternate
dmg:
  writeUpdateInfo: false

win:
  target: nsis
nsis:
  include: resources/installer.nsh
  differentialPackage: false
