import { create } from 'zustand'
import type { Architecture, RawCode } from '#shared/features/programs'
import { formatOffset } from '#shared/text/format'

export interface Choice {
  readonly architecture?: Architecture | undefined
  readonly baseText?: string
}

/** How each document is to be read. */
export const useChoices = create<Partial<Record<number, Choice>>>(() => ({}))

/** Has the panel read a dump of memory as another feature has inferred, unless the user has said how. */
export function suggestRawCode(document: number, { architecture, base }: RawCode): void {
  if (architecture && !useChoices.getState()[document])
    useChoices.setState({
      [document]: { architecture, baseText: base === undefined ? '' : formatOffset(base) },
    })
}
