import type { ReactNode } from 'react'
import type { Settings } from '#shared/protocol/settings'
import { api } from '../../core/bridge/connection'

export interface PreferenceRow {
  readonly label: string
  readonly hint?: string
  /** More words that a search finds it by. */
  readonly keywords?: string
  readonly control: (label: string) => ReactNode
}

export interface Section {
  readonly title: string
  readonly rows: readonly PreferenceRow[]
}

export function changeSettings(changes: Partial<Settings>): void {
  void api.changeSettings({ changes })
}
