import type { ReactNode } from 'react'
import { formatDigits } from '#shared/text/format'
import { BITS_PER_DIGIT, widthOfWord } from '#shared/values/words'
import { useSettings } from '../store/workspace'
import { type Geometry, hexOffset } from './geometry'

/** Says how far each word is from the start of its row. */
export function ColumnHeader({ geometry }: { readonly geometry: Geometry }): ReactNode {
  const { radix, isUpperCase } = useSettings()
  const { columns, grouping } = geometry
  let text = ''
  for (let index = 0; index < columns; index += grouping.size) {
    const label = formatDigits(index, radix).padStart(2, '0').slice(-2)
    // Decimals are set to the right.
    const indent = BITS_PER_DIGIT[grouping.notation] ? 0 : widthOfWord(grouping) - label.length
    text = text.padEnd(hexOffset(geometry, index) + indent) + label
  }
  return (
    <div className="column-header" aria-hidden>
      {isUpperCase ? text : text.toLowerCase()}
    </div>
  )
}
