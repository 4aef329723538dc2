import * as v from 'valibot'
import { call, type Contract, stateType } from '../protocol/contract'
import {
  bucketCountSchema,
  directionSchema,
  paneSchema,
  rangeSchema,
  rowsSchema,
  wholeNumber,
} from '../protocol/schemas'
import type { ScanState } from '../protocol/state'
import type { Range } from '../range'

export const ALIGN_CHOICES = [1, 2, 4, 8, 16]

const querySchema = v.object({
  /** As on the command line, with its prefix. */
  pattern: v.string(),
  ignoresCase: v.boolean(),
  /** What the offset of each hit must be a multiple of. */
  align: v.optional(v.picklist(ALIGN_CHOICES)),
  /** The version of the document's encoding, in which `text:` is read. */
  encodingVersion: v.optional(wholeNumber),
})

export type Query = v.InferOutput<typeof querySchema>

/** Each marker is a pattern. Without one, the range goes to that end of the file. */
const markersSchema = v.object({
  start: v.undefinedable(v.string()),
  end: v.undefinedable(v.string()),
  takesLastStart: v.boolean(),
  keepsStart: v.boolean(),
  keepsEnd: v.boolean(),
})

export type Markers = v.InferOutput<typeof markersSchema>

/** A row of the list of hits. */
export interface Hit {
  readonly number: number
  readonly range: Range
  /** A few bytes before the hit. */
  readonly before: Uint8Array
  /** How many of those to show as text, so that it starts with a whole character of the document's encoding. */
  readonly textLead: number
  /** The hit's own bytes and those after it, as many as a row can show. */
  readonly onward: Uint8Array
}

export interface FindState {
  readonly scan: ScanState | undefined
  /** The range that searches are limited to. It moves with edits. */
  readonly limit: Range | undefined
}

const pane = paneSchema

export const findContract = {
  name: 'find',
  documentState: stateType<FindState>(),
  calls: {
    /** Limits the searches that start from now on. */
    limitSearch: call({ pane, range: v.optional(rangeSchema) }),
    /** Starts a search of a document, unless the same one is running. It then follows the document's edits. */
    search: call({ pane, query: querySchema }).returning<true>(),
    /** Ends the search of every document. */
    stopSearches: call({}),
    /** The first hit from an offset on, or the last before it. It wraps at the ends, and is null if there is none. */
    nextHit: call({ pane, from: wholeNumber, direction: directionSchema }).returning<Range | null>(),
    readHits: call({ pane, rows: rowsSchema }).returning<Hit[]>(),
    /** The row of the hit that starts at an offset. */
    rowOfHit: call({ pane, offset: wholeNumber }).returning<number | undefined>(),
    /** Divides the cells into equal buckets, and says of each whether it has a hit. */
    mapHits: call({ pane, buckets: bucketCountSchema }).returning<boolean[]>(),
    /** Does nothing unless the range is a hit. The replacement is written as on the command line. */
    replaceHit: call({ pane, range: rangeSchema, replacement: v.string() }).returning<Range | undefined>(),
    replaceAll: call({ pane, replacement: v.string() }),
    findBetween: call({ pane, markers: markersSchema }).returning<Range>(),
  },
} satisfies Contract

/** Text that is equal for equal queries, and that starts with the pattern. */
export function queryKey({ pattern, ignoresCase, align = 1, encodingVersion }: Query): string {
  return `${pattern}${ignoresCase ? '/i' : '/'}${align === 1 ? '' : align}${encodingVersion ? `@${encodingVersion}` : ''}`
}
