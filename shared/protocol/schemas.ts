// The arguments that many calls and stored formats share.

import * as v from 'valibot'
import { lengthOf, type Range } from '../range'
import type { TabPosition } from './view-position'

/** Three screens of the widest rows, on the tallest display. */
const MAX_CELLS = 2 ** 21
const MAX_ROWS = 8192

export function integerBetween(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max))
}

export function listOf<Item>(
  item: v.GenericSchema<unknown, Item>,
  maxLength = Infinity,
): v.GenericSchema<unknown, readonly Item[]> {
  return v.pipe(v.array(item), v.maxLength(maxLength))
}

/** One for each side. */
export function pairOf<Item>(
  item: v.GenericSchema<unknown, Item>,
): v.GenericSchema<unknown, readonly [Item, Item]> {
  return v.tuple([item, item])
}

/** An offset, a length, a count or an id. */
export const wholeNumber = integerBetween(0, Number.MAX_SAFE_INTEGER)

function rangeUpTo(maxLength: number): v.GenericSchema<Range> {
  const isValid = (range: Range): boolean => lengthOf(range) >= 0 && lengthOf(range) <= maxLength
  return v.pipe(v.object({ start: wholeNumber, end: wholeNumber }), v.check<Range>(isValid))
}

export const rangeSchema = rangeUpTo(Infinity)
/** A range that is small enough to be read into memory and sent. */
export const screenRangeSchema = rangeUpTo(MAX_CELLS)
export const screenRangesSchema = listOf(screenRangeSchema, MAX_ROWS)
/** The indexes of some rows of a list. */
export const rowsSchema = rangeUpTo(MAX_ROWS)
/** How many equal parts a map divides a file into. */
export const bucketCountSchema = integerBetween(1, MAX_ROWS)

const sideSchema = v.picklist([0, 1])
export const paneSchema = v.object({ tab: wholeNumber, side: sideSchema })
export const columnSchema = v.picklist(['hex', 'text'])
export const directionSchema = v.picklist([1, -1])

const selectionSchema = v.object({ anchor: wholeNumber, head: wholeNumber })

const viewPosition = {
  top: wholeNumber,
  side: sideSchema,
  column: v.optional(columnSchema, 'hex'),
  selections: pairOf(selectionSchema),
}

export const tabPositionSchema: v.GenericSchema<unknown, TabPosition> = v.object({
  ...viewPosition,
  otherView: v.optional(v.object({ ...viewPosition, isAbove: v.boolean() })),
})
