import { randomBytes } from 'node:crypto'
import path from 'node:path'
import * as v from 'valibot'
import { wholeNumber } from '#shared/protocol/schemas'
import { formatSize } from '#shared/text/format'
import { folderPath } from './app-folders'
import { disk } from './disk'
import { logError } from './error-log'
import { OperationError, reasonFor, unlessMissing } from './errors'
import { writePrivately } from './private-files'
import { processTag } from './process-tag'
import { decodeFirstRecord, partsOfRecord } from './records'
import { shiftPlanSchema } from './shift-plan'

const VERSION = 1
/** Each part of a body is a write of its own, so more than these are joined first. */
const MAX_BODY_PARTS = 64

const intentSchema = v.variant('route', [
  v.object({ route: v.literal('replace'), target: v.string(), temporary: v.string(), aside: v.string() }),
  v.object({
    route: v.literal('in-place'),
    target: v.string(),
    inode: v.string(),
    /** The file's modification time in nanoseconds, and its fingerprint, before the save. */
    modified: v.string(),
    fingerprint: v.string(),
    /** When the save began, in milliseconds. */
    started: v.number(),
    oldSize: wholeNumber,
    newSize: wholeNumber,
    /** Offset, old length and new length. The body has each one's old bytes, then its new ones. */
    patches: v.array(v.tuple([wholeNumber, wholeNumber, wholeNumber])),
  }),
  // The record's body has the new bytes, and a ProgressLog follows the record.
  v.object({
    route: v.literal('shift'),
    target: v.string(),
    inode: v.string(),
    /** The file's modification time in nanoseconds, and its mode, before the save. */
    modified: v.string(),
    mode: wholeNumber,
    /** Random bytes, in hex. */
    marker: v.string(),
    /** Checksums of some old bytes, each with the step that moves them, if one does. */
    samples: v.array(
      v.object({
        start: wholeNumber,
        end: wholeNumber,
        step: v.optional(wholeNumber),
        checksum: wholeNumber,
      }),
    ),
    plan: shiftPlanSchema,
  }),
])

/** What a save is about to do, written down so that it can be undone or finished if the process dies. */
export type SaveIntent = v.InferOutput<typeof intentSchema>
export type SaveIntentOf<Route> = Extract<SaveIntent, { route: Route }>

/** A journal could not be written, so the save has not begun. */
export class JournalError extends OperationError {}

export interface DecodedJournal<Intent = SaveIntent> {
  readonly intent: Intent
  readonly body: Buffer
  readonly recordLength: number
}

export interface Journal {
  readonly path: string
  /** Any spare room in the file starts at this offset. */
  readonly recordLength: number
  /** The save is over, and has left nothing to clean up. */
  finish(): Promise<void>
  /** The save is over, but the next repair has work to do. */
  abandon(): void
  /** Like `abandon`, but another process may do the repair even while this one is still running. */
  handOver(): Promise<void>
}

/** The journals of this process's failed saves. The next repair treats them like those of a dead process. */
export const abandonedJournals = new Set<string>()

/** Stands where a journal's name has the tag of its process, once that process has given it up. */
export const UNOWNED_TAG = 'unowned'

export function journalPathWithTag(journal: string, tag: string): string {
  return path.join(journalFolder(), path.basename(journal).replace(/^[^-]*/, tag))
}

export function journalFolder(): string {
  return path.join(folderPath('state'), 'journals')
}

/** Resolves once the intent is safely on disk, with `spareBytes` of zeros after it. */
export async function beginJournal(
  intent: SaveIntent,
  body: readonly Uint8Array[] = [],
  spareBytes = 0,
): Promise<Journal> {
  const file = path.join(journalFolder(), `${await processTag()}-${randomBytes(6).toString('hex')}.journal`)
  const abandon = (): void => void abandonedJournals.add(file)
  const record = partsOfRecord(
    { version: VERSION, ...intent },
    body.length > MAX_BODY_PARTS ? [Buffer.concat(body)] : body,
  )
  const recordLength = record.reduce((sum, part) => sum + part.length, 0)
  await writePrivately(file, [...record, new Uint8Array(spareBytes)]).catch((error: unknown) => {
    abandon()
    throw new JournalError(
      `its journal of ${formatSize(recordLength + spareBytes)} cannot be written to ${journalFolder()}: ${reasonFor(error)}. To keep journals elsewhere, set HEXWRIGHT_HOME to a folder on another disk`,
      { cause: error },
    )
  })
  const finish = (): Promise<void> =>
    unlessMissing(disk.unlink(file)).catch((error: unknown) => {
      logError('remove a finished journal', error)
      abandon()
    })
  const handOver = (): Promise<void> =>
    disk.rename(file, journalPathWithTag(file, UNOWNED_TAG)).catch((error: unknown) => {
      logError('hand over a journal', error)
      abandon()
    })
  return { path: file, recordLength, finish, abandon, handOver }
}

/** Throws if the journal is damaged, or of another version. */
export function decodeJournal(bytes: Buffer): DecodedJournal {
  const record = decodeFirstRecord(bytes)
  if (!record) throw new Error('It holds no whole record')
  v.parse(v.object({ version: v.literal(VERSION) }), record.header)
  return { intent: v.parse(intentSchema, record.header), body: record.body, recordLength: record.length }
}
