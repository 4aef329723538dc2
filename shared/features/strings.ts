import type { StringsPattern } from '../bytes/pattern'
import type { Range } from '../range'
import { type EncodingName, isTablePath } from '../text/encodings/names'

/** What a query without an encoding finds. */
export const ENCODINGS = ['ascii', 'utf8', 'utf16le', 'utf16be'] as const
export type Encoding = (typeof ENCODINGS)[number]

export const DEFAULT_MIN_STRING_LENGTH = 4

export type StringsQuery = Omit<StringsPattern, 'kind'>

/** A row of the list of strings, with as much of its text as a row can show. */
export interface FoundString {
  readonly range: Range
  /** One of ENCODINGS, or else the `encodingLabelOf` the query's encoding. */
  readonly encoding: string
  readonly text: string
}

/** What the page asks for. The workspace adds the document's encoding, of which the page names only the version. */
export type StringsRequest = Omit<StringsQuery, 'encoding'> & {
  readonly encodingVersion?: number | undefined
}

export function stringsQueryKey({
  minLength,
  filter,
  skipsUtf16 = false,
  encodingVersion = 0,
}: StringsRequest): string {
  return JSON.stringify([minLength, skipsUtf16, encodingVersion, filter])
}

/** While one of these is on screen, the window lists all of ENCODINGS. With any other, it lists only that one. */
export function listsUsualEncodings({ name }: EncodingName): boolean {
  return name === 'ascii' || name === 'utf-8'
}

/** The canonical name, or a table's file name. */
export function encodingLabelOf({ name, title }: EncodingName): string {
  return isTablePath(name) ? title : name
}
