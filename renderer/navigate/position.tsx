import type { ReactNode } from 'react'
import { formatNumber, formatOffset, type Radix } from '#shared/format'
import { Segmented } from '../ui/Segmented'

const RADIXES = [
  [16, 'Hex'],
  [10, 'Decimal'],
] as const

interface Props {
  readonly radix: Radix
  readonly onChange: (radix: Radix) => void
}

/** Chooses what bare digits mean. */
export function RadixSwitch({ radix, onChange }: Props): ReactNode {
  return <Segmented<Radix> label="Bare digits are" options={RADIXES} value={radix} onChange={onChange} />
}

export function describeOffset(offset: number): string {
  return `${formatOffset(offset)} = ${formatNumber(offset)}`
}
