import { activate as bookmarks } from '../features/bookmarks'
import { activate as changes } from '../features/changes'
import { activate as compare } from '../features/compare'
import { activate as disassembly } from '../features/disassembly'
import { activate as edit } from '../features/edit'
import { activate as embedded } from '../features/embedded'
import { activate as fileType } from '../features/file-type'
import { activate as find } from '../features/find'
import { activate as formats } from '../features/formats'
import { activate as hashes } from '../features/hashes'
import { activate as map } from '../features/map'
import { activate as patch } from '../features/patch'
import { activate as preferences } from '../features/preferences'
import { activate as runs } from '../features/runs'
import { activate as split } from '../features/split'
import { activate as strings } from '../features/strings'
import { activate as structure } from '../features/structure'
import { activate as transform } from '../features/transform'
import { activate as values } from '../features/values'

/** The list of features. Their panels come in this order in the sidebar. */
const FEATURES: readonly (() => void | Promise<void>)[] = [
  edit,
  compare,
  changes,
  values,
  structure,
  disassembly,
  find,
  strings,
  embedded,
  map,
  hashes,
  bookmarks,
  fileType,
  formats,
  patch,
  split,
  transform,
  runs,
  preferences,
]

/** Has each feature add its commands and views to the core's extension points. */
export async function activateFeatures(): Promise<void> {
  await Promise.all(FEATURES.map(async (activate) => activate()))
}
