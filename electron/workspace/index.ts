// The list of features. The highlights of a later one lie over those of an earlier one.

import { bookmarksContract } from '#shared/contracts/bookmarks'
import { changesContract } from '#shared/contracts/changes'
import { compareContract } from '#shared/contracts/compare'
import { disassemblyContract } from '#shared/contracts/disassembly'
import { editContract } from '#shared/contracts/edit'
import { embeddedContract } from '#shared/contracts/embedded'
import { fileTypeContract } from '#shared/contracts/file-type'
import { findContract } from '#shared/contracts/find'
import { formatsContract } from '#shared/contracts/formats'
import { hashesContract } from '#shared/contracts/hashes'
import { mapContract } from '#shared/contracts/map'
import { patchContract } from '#shared/contracts/patch'
import { runsContract } from '#shared/contracts/runs'
import { splitContract } from '#shared/contracts/split'
import { stringsContract } from '#shared/contracts/strings'
import { structureContract } from '#shared/contracts/structure'
import { transformContract } from '#shared/contracts/transform'
import { atStartup, type Feature, onFirstCall } from './core/feature'
import { activate as bookmarks } from './features/bookmarks'
import { activate as compare } from './features/compare'
import { activate as formats } from './features/formats'
import { activate as structure } from './features/structure'

export const FEATURES: readonly Feature[] = [
  atStartup(compareContract, compare),
  atStartup(formatsContract, formats),
  atStartup(structureContract, structure),
  atStartup(bookmarksContract, bookmarks),
  onFirstCall(changesContract, () => import('./features/changes')),
  onFirstCall(disassemblyContract, () => import('./features/disassembly')),
  onFirstCall(editContract, () => import('./features/edit')),
  onFirstCall(embeddedContract, () => import('./features/embedded')),
  onFirstCall(fileTypeContract, () => import('./features/file-type')),
  onFirstCall(findContract, () => import('./features/find')),
  onFirstCall(hashesContract, () => import('./features/hashes')),
  onFirstCall(mapContract, () => import('./features/map')),
  onFirstCall(patchContract, () => import('./features/patch')),
  onFirstCall(runsContract, () => import('./features/runs')),
  onFirstCall(splitContract, () => import('./features/split')),
  onFirstCall(stringsContract, () => import('./features/strings')),
  onFirstCall(transformContract, () => import('./features/transform')),
]
