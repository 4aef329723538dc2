import fc from 'fast-check'
import { NOTATIONS, WORD_SIZES } from '#shared/values/words'

export const anyGrouping = fc
  .record({
    size: fc.constantFrom(...WORD_SIZES),
    isBigEndian: fc.boolean(),
    notation: fc.constantFrom(...NOTATIONS),
  })
  .filter(({ size, notation }) => size > 1 || notation !== 'float')
