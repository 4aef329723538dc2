import { crc32 } from 'node:zlib'
import * as v from 'valibot'
import { wholeNumber } from '#shared/protocol/schemas'
import { disk } from './disk'
import { type OpenFile, readExactly, writeExactly } from './exact-io'
import { decodeFirstRecord, encodeRecord } from './records'

/** Each slot starts with a record of this size at most, and the window's bytes follow. */
const HEADER_BYTES = 4096

/** What the shift is about to do. `shift-stages.ts` says what each stage is. */
const stageSchema = v.variant('name', [
  v.object({ name: v.literal('prepare') }),
  v.object({ name: v.literal('move'), step: wholeNumber }),
  v.object({ name: v.literal('fill') }),
  v.object({ name: v.literal('carry'), carried: wholeNumber }),
  v.object({ name: v.literal('truncate'), carried: wholeNumber }),
])
export type Stage = v.InferOutput<typeof stageSchema>

const headerSchema = v.object({
  sequence: wholeNumber,
  stage: stageSchema,
  length: wholeNumber,
  checksum: wholeNumber,
  /** A digest of the checksums of the steps that came before this entry, and before the one before it. */
  digests: v.tuple([wholeNumber, wholeNumber]),
})

export interface Entry extends v.InferOutput<typeof headerSchema> {
  /** The bytes that the stage writes. */
  readonly bytes: Uint8Array
}

/**
 * The end of a shift's journal, which says how far it has come. Entries go to two slots in turn, so one that is torn
 * by a crash leaves the one before it whole. The slots are written in full beforehand, so they never need more space.
 */
export class ProgressLog {
  readonly #file: OpenFile
  readonly #start: number
  readonly #slotBytes: number
  #latest: Omit<Entry, 'bytes'> | undefined

  /** `start` is where the slots begin in the journal. */
  constructor(file: OpenFile, start: number, windowBytes: number) {
    this.#file = file
    this.#start = start
    this.#slotBytes = HEADER_BYTES + windowBytes
  }

  static sizeFor(windowBytes: number): number {
    return 2 * (HEADER_BYTES + windowBytes)
  }

  /** The whole entries, of which there are at most two, with the latest last. Appending goes on from there. */
  async load(): Promise<Entry[]> {
    // An entry that a killed process left unsynced must not be acted on, and then be lost.
    await disk.fdatasync(this.#file.descriptor)
    const slots = [await this.#read(0), await this.#read(1)]
    const entries = slots.filter((entry) => entry !== undefined).toSorted((a, b) => a.sequence - b.sequence)
    this.#latest = entries.at(-1)
    return entries
  }

  /** Resolves once the entry is on disk. It takes the place of the one before the latest, whose work must be on disk too. */
  async append(stage: Stage, bytes: Uint8Array = new Uint8Array()): Promise<void> {
    const latest = this.#latest
    const header = {
      sequence: latest ? latest.sequence + 1 : 0,
      stage,
      length: bytes.length,
      checksum: crc32(bytes),
      digests: (latest ? [digestAfter(latest), latest.digests[0]] : [0, 0]) satisfies [number, number],
    }
    const offset = this.#offsetOf(header.sequence)
    await writeExactly(this.#file.descriptor, offset, encodeRecord(header))
    await writeExactly(this.#file.descriptor, offset + HEADER_BYTES, bytes)
    await disk.fdatasync(this.#file.descriptor)
    this.#latest = header
  }

  #offsetOf(sequence: number): number {
    return this.#start + (sequence % 2) * this.#slotBytes
  }

  async #read(slot: number): Promise<Entry | undefined> {
    const buffer = Buffer.allocUnsafe(this.#slotBytes)
    await readExactly(this.#file, this.#offsetOf(slot), buffer)
    const record = decodeFirstRecord(buffer.subarray(0, HEADER_BYTES))
    if (!record) return undefined
    const header = v.parse(headerSchema, record.header)
    const bytes = buffer.subarray(HEADER_BYTES, HEADER_BYTES + header.length)
    return crc32(bytes) === header.checksum ? { ...header, bytes } : undefined
  }
}

export function addToDigest(digest: number, checksum: number): number {
  return crc32(String(checksum), digest)
}

function digestAfter({ stage, checksum, digests }: Omit<Entry, 'bytes'>): number {
  return stage.name === 'move' ? addToDigest(digests[0], checksum) : digests[0]
}
