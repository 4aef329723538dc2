// Reads the tables of a program's headers. Nothing that a header says is trusted: a part outside the file is an error.

import { lengthOf, type Range } from '#shared/range'
import { keysIn } from '#shared/tables'
import { OperationError } from '../../../core/file/errors'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import type { Region } from './program'
import { type ReferenceKind, referenceKind, type ReferenceSink } from './references'

/** Longer names are cut, so that a hostile table of names without ends cannot take quadratic time. */
const MAX_NAME_BYTES = 4096

export interface RecordField {
  readonly name: string
  readonly offset: number
  readonly size: number
}

/** The fields of a record, in order and without padding. A field of more than 8 bytes is not a number. */
export class RecordLayout<Name extends string = string> {
  readonly size: number
  readonly fields: Readonly<Record<Name, RecordField>>

  constructor(sizes: Readonly<Record<Name, number>>) {
    let offset = 0
    const entries = keysIn(sizes).map((name) => [
      name,
      { name, size: sizes[name], offset: (offset += sizes[name]) - sizes[name] },
    ])
    this.fields = Object.fromEntries(entries)
    this.size = offset
  }

  fieldAt(offsetInRecord: number): RecordField | undefined {
    return Object.values<RecordField>(this.fields).findLast(({ offset }) => offset <= offsetInRecord)
  }
}

/** A part of a file in memory, which is read by file offset. Reading outside it throws. */
export class FilePart implements Range {
  readonly start: number
  readonly end: number
  readonly bytes: Buffer
  readonly isBigEndian: boolean
  readonly #view: DataView
  #text: string | undefined

  constructor(bytes: Buffer, start: number, isBigEndian: boolean) {
    this.start = start
    this.end = start + bytes.length
    this.bytes = bytes
    this.isBigEndian = isBigEndian
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  /** `what` names the part in an error, such as "its symbol table". */
  static read(input: Reader, range: Range, what: string, isBigEndian = false): FilePart {
    if (!(range.start >= 0 && range.start <= range.end && range.end <= input.size))
      throw new OperationError(`${what} lies outside the file`)
    return new FilePart(readBytes(input, range), range.start, isBigEndian)
  }

  /** A number of 8 bytes is signed, as addresses are. A smaller one is not. */
  number(offset: number, size: number): number {
    const view = this.#view
    const at = offset - this.start
    const isLittle = !this.isBigEndian
    if (size === 4) return view.getUint32(at, isLittle)
    if (size === 2) return view.getUint16(at, isLittle)
    if (size === 1) return view.getUint8(at)
    return (
      view.getInt32(isLittle ? at + 4 : at, isLittle) * 2 ** 32 +
      view.getUint32(isLittle ? at : at + 4, isLittle)
    )
  }

  int32(offset: number): number {
    return this.#view.getInt32(offset - this.start, !this.isBigEndian)
  }

  /** The string that ends with a zero byte, with one character for each byte. It is '' outside the part. */
  string(offset: number): string {
    if (offset < this.start) return ''
    // V8 keeps a slice of a long string as a view, so a table of any number of names is decoded and stored only once.
    const text = (this.#text ??= this.bytes.toString('latin1'))
    const name = text.slice(offset - this.start, offset - this.start + MAX_NAME_BYTES)
    const length = name.indexOf('\0')
    return length < 0 ? name : name.slice(0, length)
  }
}

/** Records of one layout, end to end. */
export class RecordTable<Name extends string> {
  readonly part: FilePart
  readonly layout: RecordLayout<Name>
  readonly count: number

  constructor(part: FilePart, layout: RecordLayout<Name>) {
    this.part = part
    this.layout = layout
    this.count = Math.floor(lengthOf(part) / layout.size)
  }

  offsetOf(index: number, name: Name): number {
    return this.part.start + index * this.layout.size + this.layout.fields[name].offset
  }

  get(index: number, name: Name): number {
    return this.part.number(this.offsetOf(index, name), this.layout.fields[name].size)
  }

  /** The kind of a reference that fills this field. */
  kindOf(name: Name): ReferenceKind {
    return referenceKind(this.layout.fields[name].size, { isBigEndian: this.part.isBigEndian })
  }

  /** Reports a field of every record as a reference. `locate` gives its target, or NOWHERE if it is none. */
  report(references: ReferenceSink, name: Name, locate: (value: number, index: number) => number): void {
    const kind = this.kindOf(name)
    for (let index = 0; index < this.count; index++)
      references.addLocation(this.offsetOf(index, name), kind, locate(this.get(index, name), index))
  }

  asRegion(name: string, nameOfEntry?: Region['nameOfEntry']): Region {
    return {
      start: this.part.start,
      end: this.part.end,
      name,
      kind: 'table',
      layout: this.layout,
      nameOfEntry,
    }
  }
}
