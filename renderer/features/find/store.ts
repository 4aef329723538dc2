import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import { BLANK, type BytesInput } from '../../core/fields/bytes-input'
import { inSessionStorage } from '../../core/store/session-storage'

/** What the Find panel's fields hold. The hits stay in the workspace. */
export interface FindForm {
  readonly pattern: BytesInput
  readonly replacement: BytesInput
  readonly ignoresCase: boolean
  readonly align: number
  readonly isReplacing: boolean
}

export const useFindForm = create<FindForm>()(
  persist(
    (): FindForm => ({
      pattern: BLANK,
      replacement: BLANK,
      ignoresCase: false,
      align: 1,
      isReplacing: false,
    }),
    inSessionStorage('find', ['pattern', 'replacement', 'ignoresCase', 'align', 'isReplacing']),
  ),
)

const KINDS_OF_BOTH_FIELDS = ['', 'text:', 'utf16le:', 'utf16be:', 'latin1:']

/** A blank replacement follows the pattern's kind, so that a word such as `face` is not then read as hex. */
export function setPattern(pattern: BytesInput): void {
  useFindForm.setState(({ pattern: before, replacement }) => {
    const follows =
      pattern.kind !== before.kind && replacement.text === '' && KINDS_OF_BOTH_FIELDS.includes(pattern.kind)
    return { pattern, replacement: follows ? { kind: pattern.kind, text: '' } : replacement }
  })
}
