import { lengthOf, rangeAt } from '#shared/range'
import type { Reader } from '../../../core/jobs/job'
import { FilePart, MAX_PADDING_BYTES, type Program, type Region, regionAt } from '../../programs'
import { DEFAULT_REACH, namelessPlace, type Place, type PlaceLookup, type Unit } from './places'

/** A compiler may rearrange all of a function for one new line. So many changes say as much as hundreds would. */
const MAX_CHANGES_IN_UNIT = 8
const CODE_REACH = 32
const TABLE_REACH = 256

/** Mostly padding, but a signature or an installer's payload can lie there too. */
const OUTSIDE_SECTIONS = 'Outside the sections'

export function programPlaces(
  input: Reader,
  program: Program,
  demangle: (name: string) => string,
): PlaceLookup {
  const { regions, symbols } = program

  const fieldPlace = (region: Region, layout: NonNullable<Region['layout']>, offset: number): Place => {
    const index = Math.floor((offset - region.start) / layout.size)
    const record = region.start + index * layout.size
    const field = layout.fieldAt(offset - record)!
    const range = rangeAt(record + field.offset, Math.min(field.size, region.end - record - field.offset))
    const isSingle = lengthOf(region) === layout.size
    const entry = isSingle ? [] : [demangle(region.nameOfEntry?.(index) || `[${index}]`)]
    const unit = isSingle
      ? { key: field.name, start: range.start, reach: Infinity, maxChanges: 1 }
      : tableUnit(region)
    const value = (): string =>
      formatField(FilePart.read(input, range, 'a field', program.isBigEndian), field.name)
    return {
      ...range,
      where: [region.name, ...entry, field.name],
      unit,
      value: [1, 2, 4, 8].includes(lengthOf(range)) ? value : undefined,
    }
  }

  const symbolPlace = (region: Region, offset: number): Place => {
    const isCode = region.kind === 'code'
    const nextIndex = symbols.indexFrom(offset + 1)
    const next = Math.min(region.end, symbols.all[nextIndex]?.start ?? Infinity)
    const previous = symbols.all[nextIndex - 1]
    const isPadding =
      isCode &&
      previous !== undefined &&
      previous.end > previous.start &&
      next - previous.end < MAX_PADDING_BYTES
    const symbol = symbols.containing(offset) ?? (isPadding ? symbols.containing(previous.start) : undefined)
    const where = [region.name, symbol?.name ? demangle(symbol.name) : ''].filter((name) => name !== '')
    const unit = {
      key: `${region.name} ${symbol?.name ?? ''}`,
      start: symbol?.start ?? Math.max(region.start, previous?.start ?? 0) + 1,
      reach: isCode && (symbol || program.format !== 'Raw') ? CODE_REACH : DEFAULT_REACH,
      maxChanges: symbol ? MAX_CHANGES_IN_UNIT : Infinity,
      isCode,
    }
    return {
      start: offset,
      end: symbol && symbol.end > offset ? Math.min(symbol.end, next) : next,
      where,
      unit,
    }
  }

  return (offset) => {
    const region = regionAt(program, offset)
    if (!region) {
      const place = namelessPlace(offset, regions.find(({ start }) => start > offset)?.start ?? Infinity)
      return program.format === 'Raw' ? place : { ...place, where: [OUTSIDE_SECTIONS] }
    }
    if (region.layout) return fieldPlace(region, region.layout, offset)
    return region.kind === 'table'
      ? { ...region, where: [region.name], unit: tableUnit(region) }
      : symbolPlace(region, offset)
  }
}

export function bookkeepingPlaces({ regions }: Program): string[] {
  return [...regions.filter(({ kind }) => kind === 'table').map(({ name }) => name), OUTSIDE_SECTIONS]
}

function tableUnit({ name, start }: Region): Unit {
  return { key: name, start, reach: TABLE_REACH, maxChanges: MAX_CHANGES_IN_UNIT }
}

/** Sizes and counts read best in decimal, and all else in hex. */
function formatField(part: FilePart, name: string): string {
  const bytes = part.isBigEndian ? part.bytes : Buffer.from(part.bytes.toReversed())
  const value = BigInt(`0x${bytes.toString('hex')}`)
  return /si?ze?$|size|num|count/i.test(name) ? String(value) : `0x${value.toString(16).toUpperCase()}`
}
