import type { ComponentType, ReactNode } from 'react'
import type { TabState } from '#shared/state'
import { type Focus, focusIn, useView } from '../grid/view'
import { ColumnsSheet } from '../navigate/ColumnsSheet'
import { GoToSheet } from '../navigate/GoToSheet'
import { SelectRangeSheet } from '../navigate/SelectRangeSheet'
import { type SheetName, useSheet } from '../ui/Sheet'
import { Palette } from './Palette'

const GENERAL: Partial<Record<SheetName, ComponentType>> = { palette: Palette, columns: ColumnsSheet }

const FOR_A_PANE: Partial<Record<SheetName, ComponentType<{ readonly focus: Focus }>>> = {
  goTo: GoToSheet,
  selectRange: SelectRangeSheet,
}

export function Sheets({ tab }: { readonly tab: TabState | undefined }): ReactNode {
  const name = useSheet()
  const view = useView(tab?.id)
  const General = name && GENERAL[name]
  const ForPane = name && FOR_A_PANE[name]
  return General ? <General /> : ForPane && tab && <ForPane focus={focusIn(tab, view)} />
}
