// The tables of Go's runtime, from Go 1.20 on. They hold offsets from the starts of one another, and they name the
// functions even in a stripped program. The layouts are those of `runtime/symtab.go` and `internal/abi`.

import { contains } from '#shared/range'
import type { Reader } from '../../../core/jobs/job'
import { NOWHERE } from '../model/address-map'
import { type Program, regionAt } from '../model/program'
import { type ReferenceKind, referenceKind, type ReferenceSink } from '../model/references'
import type { ProgramSymbol } from '../model/symbols'
import { FilePart } from '../model/tables'
import { reportTypeOffsets } from './go-types'

const MAGIC = 0xffff_fff1
const TABLE_NAMES = new Set(['.gopclntab', '.data.rel.ro.gopclntab', '__gopclntab'])
/** The header's words after its first 8 bytes. The last five are offsets from the header's start. */
const HEADER = { functionCount: 0, names: 3, units: 4, files: 5, values: 6, functions: 7 }
/** The words of `moduledata`, which starts with a pointer to the header. */
const MODULE = { names: 1, text: 22, types: 37, typesEnd: 38, readOnlyData: 39, functionData: 40, size: 41 }
const FUNCTION = {
  entry: 0,
  name: 4,
  valueTables: [16, 20, 24],
  tableCount: 28,
  unit: 32,
  dataCount: 43,
  size: 44,
}
const FUNCTION_DATA = { stackObjects: 2, inlineTree: 3, wrappedFunction: 7 }
const INLINED_CALL = { name: 4, size: 16 }
const STACK_OBJECT = { pointerMask: 12, size: 16 }
const NO_OFFSET = 0xffff_ffff

type Image = Pick<Program, 'regions' | 'addresses' | 'pointerSize' | 'isBigEndian'>

export interface GoTables {
  readonly symbols: readonly ProgramSymbol[]
  report(references: ReferenceSink): void
}

/** Undefined for a program that is not in Go, or that an older Go built. */
export function readGoTables(input: Reader, image: Image): GoTables | undefined {
  const region = image.regions.find(({ name }) => TABLE_NAMES.has(name))
  const table = region && FilePart.read(input, region, 'its Go tables', image.isBigEndian)
  const module = table?.number(table.start, 4) === MAGIC ? findModule(input, image, table) : undefined
  return table && module && new GoRuntime(input, image, table, module)
}

/** Gives the location that each word of `moduledata` points to. */
function findModule(input: Reader, image: Image, table: FilePart): number[] | undefined {
  const { pointerSize, addresses } = image
  const names = table.start + table.number(table.start + 8 + HEADER.names * pointerSize, pointerSize)
  for (const region of image.regions.filter(({ name }) => /noptrdata|go.module/.test(name))) {
    const part = FilePart.read(input, region, 'its data', image.isBigEndian)
    for (let offset = part.start; offset + MODULE.size * pointerSize <= part.end; offset += pointerSize) {
      const target = (word: number): number =>
        addresses.locate(part.number(offset + word * pointerSize, pointerSize))
      if (target(0) === table.start && target(MODULE.names) === names)
        return Array.from({ length: MODULE.size }, (_, word) => target(word))
    }
  }
  return undefined
}

class GoRuntime implements GoTables {
  readonly symbols: ProgramSymbol[] = []
  readonly #input: Reader
  readonly #image: Image
  readonly #table: FilePart
  readonly #module: readonly number[]
  readonly #kind: ReferenceKind

  constructor(input: Reader, image: Image, table: FilePart, module: readonly number[]) {
    this.#input = input
    this.#image = image
    this.#table = table
    this.#module = module
    this.#kind = referenceKind(4, { isBigEndian: image.isBigEndian })
    const [text, names, functions] = [
      module[MODULE.text]!,
      this.#subtable('names'),
      this.#subtable('functions'),
    ]
    for (let row = functions; this.symbols.length < this.#headerWord('functionCount'); row += 8) {
      const name = table.string(names + table.number(functions + table.number(row + 4, 4) + FUNCTION.name, 4))
      this.symbols.push({ name, start: text + table.number(row, 4), end: text + table.number(row + 8, 4) })
    }
  }

  report(references: ReferenceSink): void {
    const table = this.#table
    const { pointerSize, isBigEndian } = this.#image
    const range = { start: this.#module[MODULE.types]!, end: this.#module[MODULE.typesEnd]! }
    const types = FilePart.read(this.#input, range, 'its Go types', isBigEndian)
    const [units, files] = [this.#subtable('units'), this.#subtable('files')]

    for (const name of ['names', 'units', 'files', 'values', 'functions'] as const) {
      const offset = table.start + 8 + HEADER[name] * pointerSize
      references.addLocation(offset, referenceKind(pointerSize, { isBigEndian }), this.#subtable(name))
    }
    for (let offset = units; offset + 4 <= files; offset += 4)
      this.#reportOffset(references, table, offset, files)
    // In a position-independent program, the function data is in another section than the types.
    const dataStart = this.#module[MODULE.functionData]!
    const isAmongTypes = contains(types, dataStart)
    const dataRange = { start: dataStart, end: regionAt(this.#image, dataStart)?.end ?? dataStart }
    const data = isAmongTypes
      ? types
      : FilePart.read(this.#input, dataRange, 'its Go function data', isBigEndian)
    this.#reportFunctionData(references, data, this.#reportFunctions(references))
    for (const region of this.#image.regions.filter(({ name }) => name.endsWith('typelink'))) {
      const links = FilePart.read(this.#input, region, 'its Go types', isBigEndian)
      for (let offset = links.start; offset + 4 <= links.end; offset += 4)
        this.#reportOffset(references, links, offset, types.start)
    }
    const entries = new Set(this.symbols.map(({ start }) => start))
    const typesOnly = { start: types.start, end: isAmongTypes ? dataStart : types.end }
    reportTypeOffsets(
      types,
      typesOnly,
      { pointerSize, text: this.#module[MODULE.text]!, entries },
      references,
    )
  }

  /** Returns the index in `FUNCTION_DATA` of each block of function data, by its location. */
  #reportFunctions(references: ReferenceSink): Map<number, number> {
    const table = this.#table
    const [text, functionData] = [this.#module[MODULE.text]!, this.#module[MODULE.functionData]!]
    const [names, units, values, functions] = (['names', 'units', 'values', 'functions'] as const).map(
      (name) => this.#subtable(name),
    )
    const report = (offset: number, base = 0): number => this.#reportOffset(references, table, offset, base)
    const blocks = new Map<number, number>()

    for (let index = 0; index < this.symbols.length; index++) {
      report(functions! + index * 8, text)
      const record = report(functions! + index * 8 + 4, functions)
      report(record + FUNCTION.entry, text)
      report(record + FUNCTION.name, names)
      references.addLocation(
        record + FUNCTION.unit,
        this.#kind,
        units! + 4 * table.number(record + FUNCTION.unit, 4),
      )
      for (const field of FUNCTION.valueTables) report(record + field, values)
      let offset = record + FUNCTION.size
      for (
        let left = Math.min(0xff, table.number(record + FUNCTION.tableCount, 4));
        left > 0;
        left--, offset += 4
      )
        report(offset, values)
      for (let slot = 0; slot < table.number(record + FUNCTION.dataCount, 1); slot++, offset += 4)
        blocks.set(report(offset, functionData), slot)
    }
    report(functions! + this.symbols.length * 8, text)
    blocks.delete(NOWHERE)
    return blocks
  }

  /** A block does not say how long it is, so each is taken to reach to the next. */
  #reportFunctionData(references: ReferenceSink, data: FilePart, blocks: ReadonlyMap<number, number>): void {
    const starts = Float64Array.from(blocks.keys()).toSorted()
    const report = (offset: number, base: number): number =>
      this.#reportOffset(references, data, offset, base)
    const names = this.#subtable('names')
    starts.forEach((start, index) => {
      const [slot, end] = [blocks.get(start), Math.min(data.end, starts[index + 1] ?? start)]
      if (start < data.start) return
      if (slot === FUNCTION_DATA.wrappedFunction && start + 4 <= data.end)
        report(start, this.#module[MODULE.text]!)
      if (slot === FUNCTION_DATA.inlineTree)
        for (let call = start; call + INLINED_CALL.size <= end; call += INLINED_CALL.size)
          report(call + INLINED_CALL.name, names)
      if (slot === FUNCTION_DATA.stackObjects)
        for (
          let object = start + this.#image.pointerSize;
          object + STACK_OBJECT.size <= end;
          object += STACK_OBJECT.size
        )
          report(object + STACK_OBJECT.pointerMask, this.#module[MODULE.readOnlyData]!)
    })
  }

  /** Reports an offset of 32 bits from `base`, and returns its target. */
  #reportOffset(references: ReferenceSink, part: FilePart, offset: number, base: number): number {
    const value = part.number(offset, 4)
    const target = value === NO_OFFSET ? NOWHERE : base + value
    if (value !== 0) references.addLocation(offset, this.#kind, target)
    return target
  }

  #headerWord(name: keyof typeof HEADER): number {
    const { pointerSize } = this.#image
    return this.#table.number(this.#table.start + 8 + HEADER[name] * pointerSize, pointerSize)
  }

  #subtable(name: keyof typeof HEADER): number {
    return this.#table.start + this.#headerWord(name)
  }
}
