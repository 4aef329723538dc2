import { CHARSETS } from './charset'
import type { CommandId } from './commands'

export interface Menu {
  readonly title: string
  readonly items: readonly MenuItem[]
}

/** A command, a submenu, a separator, or the submenu of recent files. */
export type MenuItem = CommandId | Menu | '-' | 'recent'

export const MENU_BAR: readonly Menu[] = [
  {
    title: 'File',
    items: [
      'open',
      'recent',
      '-',
      'compareFiles',
      'compareWith',
      '-',
      'save',
      'saveAs',
      'extract',
      '-',
      'closeTab',
    ],
  },
  {
    title: 'Edit',
    items: ['undo', 'redo', '-', 'cut', 'copy', 'paste', 'delete', 'crop', '-', 'selectAll', 'selectRange'],
  },
  {
    title: 'View',
    items: [
      'palette',
      '-',
      { title: 'Columns', items: ['fitColumns', 'fixColumns'] },
      { title: 'Addresses', items: ['hexAddresses', 'decimalAddresses'] },
      { title: 'Text', items: CHARSETS },
      { title: 'Theme', items: ['systemTheme', 'lightTheme', 'darkTheme'] },
      '-',
      'zoomIn',
      'zoomOut',
      'resetZoom',
    ],
  },
  { title: 'Go', items: ['goTo', 'goBack', 'goForward', '-', 'nextTab', 'previousTab'] },
  {
    title: 'Compare',
    items: [
      'nextDifference',
      'previousDifference',
      '-',
      'compareAligned',
      'compareSameOffset',
      '-',
      'swap',
      'compareAgain',
    ],
  },
  { title: 'Help', items: ['openSample'] },
]

export const CONTEXT_MENU: readonly (CommandId | '-')[] = [
  'cut',
  'copy',
  'paste',
  'delete',
  '-',
  'extract',
  'crop',
  '-',
  'selectAll',
  'selectRange',
  'goTo',
  '-',
  'undo',
  'redo',
]
