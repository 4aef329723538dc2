import type { DocumentState } from '#shared/protocol/state'
import { formatOffset } from '#shared/text/format'
import { useSettings } from './workspace'

/** Gives a function that formats a document's offsets as its address column does. */
export function useAddresses({ base }: DocumentState): (offset: number) => string {
  const { radix, isUpperCase } = useSettings()
  return (offset) => {
    const address = formatOffset(base + offset, radix)
    return isUpperCase ? address : address.toLowerCase()
  }
}
