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

/** It needs only the name of an encoding, so the page can make the same key without having the table. */
export function stringsQueryKey({
  minLength,
  filter,
  skipsUtf16 = false,
  encoding,
}: Omit<StringsQuery, 'encoding'> & { readonly encoding?: { readonly name: string } | undefined }): string {
  return JSON.stringify([minLength, skipsUtf16, encoding?.name, filter])
}

/** The canonical name, or a table's file name. */
export function encodingLabelOf({ name, title }: EncodingName): string {
  return isTablePath(name) ? title : name
}
