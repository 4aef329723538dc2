import * as v from 'valibot'
import { call, type Contract } from '../protocol/contract'
import { columnSchema, integerBetween, paneSchema, rangeSchema, wholeNumber } from '../protocol/schemas'
import type { Range } from '../range'
import { type Grouping, groupingSchema } from '../values/words'

/** Another program's text is read as the `hex` or the `text` column would read it. `literal` reads even our own copy as text. */
const PASTE_MODES = ['hex', 'text', 'literal'] as const
export type PasteMode = (typeof PASTE_MODES)[number]

/** The notice that the clipboard does not hold hex offers this command. */
export const PASTE_AS_TEXT_OFFER = 'pasteAsText'

/** The notice that an edit has changed a file's size offers this command. */
export const UNDO_RESIZE_OFFER = 'undoResize'

/** Text, one digit of a word in hex or bits, or a whole word as a decimal or a float. `place` counts from the left. */
export type Key =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'digit'; readonly grouping: Grouping; readonly place: number; readonly digit: number }
  | { readonly kind: 'number'; readonly grouping: Grouping; readonly text: string }

export type Keystroke = Key & {
  readonly isInsert: boolean
  /** Whether it continues the typing before it, and so joins that undo step. */
  readonly continues: boolean
}

const typing = { isInsert: v.boolean(), continues: v.boolean() }
const keystroke: v.GenericSchema<unknown, Keystroke> = v.variant('kind', [
  v.object({ kind: v.literal('text'), text: v.string(), ...typing }),
  v.object({
    kind: v.literal('digit'),
    grouping: groupingSchema,
    place: integerBetween(0, 63),
    digit: integerBetween(0, 15),
    ...typing,
  }),
  v.object({ kind: v.literal('number'), grouping: groupingSchema, text: v.string(), ...typing }),
])

const pane = paneSchema
const range = rangeSchema

/** Each edit gives the range that now holds its result, or undefined if it changed nothing. */
type Edited = Range | undefined

export const editContract = {
  name: 'edit',
  calls: {
    copy: call({ pane, range, column: columnSchema }),
    cut: call({ pane, range, column: columnSchema }).returning<Edited>(),
    /** Pastes in place of the range or, if it `overwrites`, over as many bytes as it has, from the range's start. */
    paste: call({ pane, range, mode: v.picklist(PASTE_MODES), overwrites: v.boolean() }).returning<Edited>(),
    type: call({ pane, range, keystroke }).returning<Edited>(),
    /** Puts `length` bytes of a repeating pattern in place of the range. */
    fill: call({
      pane,
      range,
      pattern: v.pipe(v.instance<new () => Uint8Array>(Uint8Array), v.minLength(1)),
      length: wholeNumber,
    }).returning<Edited>(),
    insertFile: call({ pane, offset: wholeNumber }).returning<Edited>(),
    remove: call({ pane, range }).returning<Edited>(),
    crop: call({ pane, range }).returning<Edited>(),
    /** The page says that an edit has changed a document's size in overwrite mode. */
    announceResize: call({ pane, sizeBefore: wholeNumber }),
    undoResize: call({}),
    undo: call({ pane }).returning<Edited>(),
    redo: call({ pane }).returning<Edited>(),
  },
} satisfies Contract
