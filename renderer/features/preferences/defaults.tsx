import type { ReactNode } from 'react'
import { canonicalEncodingName, ENCODING_GROUPS } from '#shared/text/encodings/names'
import {
  changeGrouping,
  type Grouping,
  NOTATION_TITLES,
  NOTATIONS,
  WORD_SIZE_TITLES,
  WORD_SIZES,
} from '#shared/values/words'
import { useSettings } from '../../core/store/workspace'
import { Segmented } from '../../core/ui/Segmented'
import { changeSettings } from './section'

export function DefaultEncoding({ label }: { readonly label: string }): ReactNode {
  return (
    <select
      aria-label={label}
      value={canonicalEncodingName(useSettings().charset)}
      onChange={({ target }) => changeSettings({ charset: target.value })}
    >
      {ENCODING_GROUPS.map((group) => (
        <optgroup key={group.title} label={group.title}>
          {group.encodings.map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  )
}

export function DefaultGrouping(): ReactNode {
  const { grouping } = useSettings()
  const change = (changes: Partial<Grouping>): void =>
    changeSettings({ grouping: changeGrouping(grouping, changes) })
  return (
    <div className="several">
      <select
        aria-label="Size of a word"
        value={grouping.size}
        onChange={({ target }) => change({ size: WORD_SIZES[target.selectedIndex]! })}
      >
        {WORD_SIZES.map((size) => (
          <option key={size} value={size}>
            {WORD_SIZE_TITLES[size]}
          </option>
        ))}
      </select>
      <select
        aria-label="Notation"
        value={grouping.notation}
        onChange={({ target }) => change({ notation: NOTATIONS[target.selectedIndex]! })}
      >
        {NOTATIONS.map((notation) => (
          <option key={notation} value={notation}>
            {NOTATION_TITLES[notation]}
          </option>
        ))}
      </select>
      {grouping.size > 1 && (
        <Segmented
          label="Byte order"
          options={[
            [false, 'Little'],
            [true, 'Big'],
          ]}
          value={grouping.isBigEndian}
          onChange={(isBigEndian) => change({ isBigEndian })}
        />
      )}
    </div>
  )
}
