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
