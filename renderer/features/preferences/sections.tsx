import { UserError } from '#shared/errors'
import { parseBase } from '#shared/position/base'
import { FONT_SIZES } from '#shared/protocol/settings'
import { formatOffset } from '#shared/text/format'
import { parseColumns } from '../../core/fields/columns'
import { ByteColours } from './ByteColours'
import { choiceOf, switchOf, textOf } from './controls'
import { DefaultEncoding, DefaultGrouping } from './defaults'
import type { Section } from './section'

export const SECTIONS: readonly Section[] = [
  {
    title: 'Appearance',
    rows: [
      {
        label: 'Theme',
        keywords: 'dark light',
        control: choiceOf('theme', [
          ['system', 'System'],
          ['light', 'Light'],
          ['dark', 'Dark'],
        ]),
      },
      {
        label: 'Font',
        hint: 'The name of an installed font of fixed width.',
        keywords: 'typeface family monospace',
        control: textOf('fontFamily', {
          placeholder: 'JetBrains Mono',
          format: String,
          parse: parseFontFamily,
        }),
      },
      {
        label: 'Font size',
        keywords: 'zoom',
        control: textOf('fontSize', { format: String, parse: parseFontSize }),
      },
      { label: 'Colour bytes by class', keywords: 'colors colours', control: switchOf('coloursByClass') },
      {
        label: 'Colours of bytes',
        hint: 'Each theme has its own.',
        keywords: 'colors zero printable white space control high',
        control: () => <ByteColours />,
      },
      {
        label: 'Hex digits',
        keywords: 'upper lower case uppercase lowercase capitals',
        control: choiceOf('isUpperCase', [
          [true, 'Upper case'],
          [false, 'Lower case'],
        ]),
      },
      {
        label: 'Addresses',
        keywords: 'offsets radix hex decimal',
        control: choiceOf('radix', [
          [16, 'Hex'],
          [10, 'Decimal'],
        ]),
      },
      {
        label: 'Columns',
        hint: 'Bytes in a row. Leave it blank to fit the width.',
        control: textOf('columns', {
          placeholder: 'Fit',
          format: (columns) => (columns === 'fit' ? '' : String(columns)),
          parse: (text) => (text === '' ? 'fit' : parseColumns(text)),
        }),
      },
    ],
  },
  {
    title: 'Defaults for files',
    rows: [
      {
        label: 'Encoding',
        hint: 'A byte order mark comes first. With ASCII, a text file is shown as UTF-8.',
        keywords: 'character set charset code page',
        control: (label) => <DefaultEncoding label={label} />,
      },
      {
        label: 'Numbers',
        keywords: 'grouping words endian byte order hex decimal float bits',
        control: () => <DefaultGrouping />,
      },
      {
        label: 'Base address',
        control: textOf('base', {
          format: (base) => formatOffset(base),
          parse: (text) => (text === '' ? 0 : parseBase(text, 16, { size: 0, name: 'a file' })),
        }),
      },
      { label: 'Open files locked', keywords: 'read-only readonly', control: switchOf('opensLocked') },
    ],
  },
  {
    title: 'Starting and saving',
    rows: [
      {
        label: 'Restore tabs',
        hint: 'Starting with no file brings back the last tabs.',
        keywords: 'session reopen startup',
        control: switchOf('restoresTabs'),
      },
      {
        label: 'Start in insert mode',
        keywords: 'overwrite typing paste',
        control: switchOf('startsInserting'),
      },
      {
        label: 'Keep a backup on saving',
        hint: 'The first save of a file keeps what it held as NAME.bak.',
        keywords: 'save copy',
        control: switchOf('keepsBackups'),
      },
    ],
  },
]

function parseFontSize(text: string): number {
  const size = Number(text || FONT_SIZES.default)
  if (Number.isInteger(size) && size >= FONT_SIZES.min && size <= FONT_SIZES.max) return size
  throw new UserError(`Give a whole number from ${FONT_SIZES.min} to ${FONT_SIZES.max}.`)
}

/** A font that is missing leaves the text to the next in the list, so two lists then give two widths. */
function parseFontFamily(text: string): string {
  if (text === '') return text
  const context = new OffscreenCanvas(1, 1).getContext('2d')!
  const widthOf = (sample: string, fallback: string): number => {
    context.font = `100px ${JSON.stringify(text)}, ${fallback}`
    return context.measureText(sample).width
  }
  if (widthOf('iii', 'serif') !== widthOf('iii', 'monospace'))
    throw new UserError('No font of that name is installed.')
  if (widthOf('iii', 'serif') !== widthOf('WWW', 'serif')) throw new UserError('Its letters differ in width.')
  return text
}
