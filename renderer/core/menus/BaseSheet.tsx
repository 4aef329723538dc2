import { type ReactNode, useState } from 'react'
import { parseBase } from '#shared/position/base'
import { otherSide, SIDES } from '#shared/protocol/pane'
import { formatOffset } from '#shared/text/format'
import { api } from '../bridge/connection'
import { useRadix } from '../fields/position'
import type { Focus } from '../grid/view'
import { Checkbox } from '../ui/Checkbox'
import { Field, parseField } from '../ui/Field'
import { FormSheet } from '../ui/Sheet'

export function BaseSheet({ focus: { tab, pane, document } }: { readonly focus: Focus }): ReactNode {
  const [radix, radixSwitch] = useRadix()
  const [text, setText] = useState(formatOffset(document.base))
  const other = tab.documents[otherSide(pane.side)]
  const canSetBoth = other !== undefined && !other.hasAddresses
  const [setsBoth, setSetsBoth] = useState(canSetBoth && other.base === document.base)
  const parsed = parseField(text, () => parseBase(text, radix, document))
  const panes = setsBoth ? SIDES.map((side) => ({ tab: tab.id, side })) : [pane]

  return (
    <FormSheet
      title="Base Address"
      action="Set"
      accessory={radixSwitch}
      value={parsed.value}
      onSubmit={(base) => api.setBase({ panes, base })}
    >
      <Field
        label="Address of the first byte"
        placeholder="0x08000000"
        text={text}
        onChange={setText}
        parsed={parsed}
        describe={(base) =>
          `${document.name} goes from ${formatOffset(base)} to ${formatOffset(base + document.size)}`
        }
      />
      {canSetBoth && <Checkbox label="For both files" isOn={setsBoth} onChange={setSetsBoth} />}
    </FormSheet>
  )
}
