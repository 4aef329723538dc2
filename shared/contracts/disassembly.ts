import * as v from 'valibot'
import type { CodeListing } from '../features/disassembly'
import { ARCHITECTURES } from '../features/programs'
import { call, type Contract } from '../protocol/contract'
import { integerBetween, paneSchema, wholeNumber } from '../protocol/schemas'

const instructionCount = integerBetween(0, 2000)

export const disassemblyContract = {
  name: 'disassembly',
  calls: {
    /** `architecture` outranks the headers. `base` is the address of the first byte of a file that has none. */
    listInstructions: call({
      pane: paneSchema,
      offset: wholeNumber,
      before: instructionCount,
      after: instructionCount,
      architecture: v.optional(v.picklist(ARCHITECTURES)),
      base: v.optional(wholeNumber),
    }).returning<CodeListing>(),
  },
} satisfies Contract
