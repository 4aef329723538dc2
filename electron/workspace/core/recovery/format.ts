// Each running Hexwright has a folder under `sessions`, which it removes when it closes. In it are
// session.json, which lists the tabs, and a log for each document that has unsaved edits.

import { randomBytes } from 'node:crypto'
import path from 'node:path'
import * as v from 'valibot'
import { folderPath } from '#engine/core/file/app-folders'
import { processTag } from '#engine/core/file/process-tag'
import { tabPositionSchema, wholeNumber } from '#shared/protocol/schemas'

export const VERSION = 1
export const SESSION_FILE = 'session.json'
export const LOG_SUFFIX = '.log'

export function sessionsFolder(): string {
  return path.join(folderPath('state'), 'sessions')
}

/** A path for a session of this process. No other process touches it while this one runs. */
export async function newSessionFolder(): Promise<string> {
  return path.join(sessionsFolder(), `${await processTag()}-${randomBytes(4).toString('hex')}`)
}

export const sessionSchema = v.object({
  version: v.literal(VERSION),
  tabs: v.array(
    v.object({
      documents: v.array(v.object({ id: wholeNumber, path: v.optional(v.string()) })),
      // A later release may have modes and places that this one lacks. The tab is restored without them.
      mode: v.fallback(v.optional(v.string()), undefined),
      place: v.fallback(v.optional(tabPositionSchema), undefined),
      isActive: v.boolean(),
    }),
  ),
})

/** A start and a length in a record's body. */
const extent = v.tuple([wholeNumber, wholeNumber])

/** A file that pieces refer to, with what it takes to tell whether it is still the same. */
const file = v.object({
  id: wholeNumber,
  path: v.string(),
  size: wholeNumber,
  modified: v.string(),
  fingerprint: v.string(),
  /** All its bytes, if it is small. */
  copy: v.optional(extent),
})

const piece = v.object({
  store: v.union([wholeNumber, extent]),
  start: wholeNumber,
  length: wholeNumber,
  isCopy: v.optional(v.boolean()),
  isGap: v.optional(v.boolean()),
})

/**
 * The header of every record of a log. The changes of all records, applied in order to an empty slice, give the
 * document. A header may also list all of a feature's marks, if they have done more than follow its changes.
 */
export const recordHeaderSchema = v.looseObject({
  files: v.array(file),
  changes: v.array(v.object({ offset: wholeNumber, removed: wholeNumber, inserted: v.array(piece) })),
})

/** What the first record's header has besides, along with the backing's fields. `origin` is the id of the document's own file. */
export const logHeaderSchema = v.looseObject({
  version: v.literal(VERSION),
  name: v.string(),
  path: v.optional(v.string()),
  origin: v.optional(wholeNumber),
})

export type StoredSession = v.InferOutput<typeof sessionSchema>
export type RecordHeader = v.InferOutput<typeof recordHeaderSchema>
export type LogHeader = v.InferOutput<typeof logHeaderSchema>
export type LoggedFile = v.InferOutput<typeof file>
export type LoggedPiece = v.InferOutput<typeof piece>
