import * as v from 'valibot'
import { canonicalEncodingName } from '../text/encodings/names'
import { groupingSchema, HEX_BYTES } from '../values/words'
import { integerBetween, wholeNumber } from './schemas'

export const MAX_COLUMNS = 1024
/** In pixels. */
export const FONT_SIZES = { min: 8, default: 13, max: 32 }

export const encodingNameSchema = v.pipe(
  v.string(),
  v.check((name) => canonicalEncodingName(name) !== undefined),
)

export const settingsSchema = v.object({
  theme: v.picklist(['system', 'light', 'dark']),
  /** How many bytes a row has. */
  columns: v.union([v.literal('fit'), integerBetween(1, MAX_COLUMNS)]),
  /** The base in which addresses are shown. */
  radix: v.picklist([10, 16]),
  /** The encoding, the grouping and the base address of a file that has none of its own. */
  charset: encodingNameSchema,
  grouping: groupingSchema,
  base: wholeNumber,
  /** Whether typing inserts, when a window starts. */
  startsInserting: v.boolean(),
  opensLocked: v.boolean(),
  restoresTabs: v.boolean(),
  /** Of hex digits in the grid. */
  isUpperCase: v.boolean(),
  /** The font of the bytes, or '' for the bundled one. */
  fontFamily: v.pipe(v.string(), v.maxLength(200)),
  coloursByClass: v.boolean(),
  /** The colours that the user has changed, under names such as `dark-zero`. */
  byteColours: v.record(v.string(), v.pipe(v.string(), v.hexColor())),
  /** The shortcuts that the user has changed, under each command's full title. */
  shortcuts: v.record(v.string(), v.array(v.string())),
  /** What a file's scrollbar shows. */
  map: v.picklist(['classes', 'entropy']),
  /** The byte order in which numbers are shown. */
  isBigEndian: v.boolean(),
  /** The name of the sidebar's panel, or '' while the sidebar is hidden. */
  panel: v.string(),
  fontSize: integerBetween(FONT_SIZES.min, FONT_SIZES.max),
  /** Whether the first save of a file keeps what it held, beside it. */
  keepsBackups: v.boolean(),
})

export type Settings = Readonly<v.InferOutput<typeof settingsSchema>>

export const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  columns: 'fit',
  radix: 16,
  charset: 'ascii',
  grouping: HEX_BYTES,
  base: 0,
  startsInserting: false,
  opensLocked: false,
  restoresTabs: true,
  isUpperCase: true,
  fontFamily: '',
  coloursByClass: true,
  byteColours: {},
  shortcuts: {},
  fontSize: FONT_SIZES.default,
  map: 'classes',
  isBigEndian: false,
  panel: '',
  keepsBackups: false,
}
