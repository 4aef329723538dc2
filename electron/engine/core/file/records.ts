import { crc32 } from 'node:zlib'
import { disk } from './disk'
import { type OpenFile, readExactly } from './exact-io'

// Journals and recovery logs are sequences of records. A record is three little-endian 32-bit numbers
// (the lengths of its two parts, and the CRC-32 of both), a header in JSON, and a body of bytes.

const FRAME_SIZE = 12

export interface StoredRecord {
  readonly header: unknown
  readonly body: Buffer
}

export function encodeRecord(header: object, body: readonly Uint8Array[] = []): Buffer {
  return Buffer.concat(partsOfRecord(header, body))
}

/** A record as parts that are to be written end to end, so that a large body is not copied. */
export function partsOfRecord(header: object, body: readonly Uint8Array[]): Uint8Array[] {
  const json = Buffer.from(JSON.stringify(header))
  // Given no bytes, `crc32` may forget the value that it was to go on from.
  const parts = [json, ...body.filter((part) => part.length > 0)]
  const frame = Buffer.alloc(FRAME_SIZE)
  frame.writeUInt32LE(json.length, 0)
  frame.writeUInt32LE(
    body.reduce((sum, part) => sum + part.length, 0),
    4,
  )
  frame.writeUInt32LE(
    parts.reduce((checksum, part) => crc32(part, checksum), 0),
    8,
  )
  return [frame, ...parts]
}

/** The record that some bytes start with, and its length. Undefined if it is not whole. */
export function decodeFirstRecord(bytes: Buffer): (StoredRecord & { readonly length: number }) | undefined {
  if (bytes.length < FRAME_SIZE || bytes.readUInt32LE(0) === 0) return undefined
  const bodyStart = FRAME_SIZE + bytes.readUInt32LE(0)
  const length = bodyStart + bytes.readUInt32LE(4)
  if (length > bytes.length || crc32(bytes.subarray(FRAME_SIZE, length)) !== bytes.readUInt32LE(8))
    return undefined
  return {
    header: JSON.parse(bytes.toString('utf8', FRAME_SIZE, bodyStart)),
    body: bytes.subarray(bodyStart, length),
    length,
  }
}

/** A last record that a crash cut short is left out. Any other fault throws. */
export function decodeRecords(bytes: Buffer): [StoredRecord, ...StoredRecord[]] {
  const records: StoredRecord[] = []
  for (let at = 0; at + FRAME_SIZE <= bytes.length;) {
    const record = decodeFirstRecord(bytes.subarray(at))
    if (!record) {
      const end = at + FRAME_SIZE + bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4)
      // After a power cut, a file can have its new length but zeros for its new bytes.
      if (end >= bytes.length || bytes.subarray(at).every((byte) => byte === 0)) break
      throw new Error('A checksum is wrong')
    }
    records.push(record)
    at += record.length
  }
  const [first, ...rest] = records
  if (!first) throw new Error('It holds no whole record')
  return [first, ...rest]
}

/** The header of the record that a file starts with, without reading its body or checking it. */
export async function peekHeader(file: OpenFile): Promise<unknown> {
  const frame = Buffer.alloc(FRAME_SIZE)
  await readExactly(file, 0, frame)
  const json = Buffer.alloc(Math.min(frame.readUInt32LE(0), Number((await disk.fstat(file.descriptor)).size)))
  await readExactly(file, FRAME_SIZE, json)
  return JSON.parse(json.toString())
}
