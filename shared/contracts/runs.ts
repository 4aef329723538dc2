import type { Range } from '../range'
import { call, type Contract } from '../protocol/contract'
import { columnSchema, directionSchema, paneSchema, wholeNumber } from '../protocol/schemas'

const place = { pane: paneSchema, offset: wholeNumber, column: columnSchema }

/** A run is a word of text, a string, or a stretch of equal bytes. */
export const runsContract = {
  name: 'runs',
  calls: {
    /** The run that holds a byte. It is null if the byte is in none. */
    runAt: call(place).returning<Range | null>(),
    /** The nearest offset past this one at which a run starts or ends. If none is near, it is as far as was looked. */
    nextRunEdge: call({ ...place, direction: directionSchema }).returning<number>(),
  },
} satisfies Contract
