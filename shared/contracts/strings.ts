import * as v from 'valibot'
import type { FoundString, StringsRequest } from '../features/strings'
import { call, type Contract, stateType } from '../protocol/contract'
import { integerBetween, paneSchema, rowsSchema, wholeNumber } from '../protocol/schemas'
import type { ScanState } from '../protocol/state'

const pane = paneSchema
const query: v.GenericSchema<unknown, StringsRequest> = v.object({
  minLength: integerBetween(1, Number.MAX_SAFE_INTEGER),
  filter: v.string(),
  skipsUtf16: v.optional(v.boolean()),
  encodingVersion: v.optional(wholeNumber),
})

export const stringsContract = {
  name: 'strings',
  documentState: stateType<ScanState>(),
  calls: {
    findStrings: call({ pane, query }),
    /** Ends the scan of every document. */
    stopFindingStrings: call({}),
    readStrings: call({ pane, rows: rowsSchema }).returning<FoundString[]>(),
    /** The row of the string that starts at an offset. */
    rowOfString: call({ pane, offset: wholeNumber }).returning<number | undefined>(),
  },
} satisfies Contract
