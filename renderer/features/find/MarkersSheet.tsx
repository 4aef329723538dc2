import type { ReactNode } from 'react'
import { create } from 'zustand'
import type { Markers } from '#shared/contracts/find'
import { BLANK, parseBytesInput } from '../../core/fields/bytes-input'
import { BytesField } from '../../core/fields/BytesField'
import { jumpTo } from '../../core/grid/navigation'
import { selectionOf } from '../../core/grid/selection'
import type { Focus } from '../../core/grid/view'
import { Checkbox } from '../../core/ui/Checkbox'
import { FormSheet } from '../../core/ui/Sheet'
import { findApi } from './api'

/** It opens as it was left, since the same markers are often tried in several ways. */
const useForm = create(() => ({
  start: BLANK,
  end: BLANK,
  takesLastStart: false,
  keepsStart: false,
  keepsEnd: false,
}))

export function MarkersSheet({ focus: { pane } }: { readonly focus: Focus }): ReactNode {
  const form = useForm()
  const change = useForm.setState
  const [start, end] = [parseBytesInput(form.start, 'pattern'), parseBytesInput(form.end, 'pattern')]
  const isComplete = (start.problem ?? end.problem) === undefined && (start.value ?? end.value) !== undefined
  const select = async (markers: Markers): Promise<void> => {
    const range = await findApi.findBetween({ pane, markers })
    if (range) await jumpTo(pane, selectionOf(range))
  }
  return (
    <FormSheet
      title="Select Between Markers"
      action="Select"
      value={isComplete ? { ...form, start: start.value?.source, end: end.value?.source } : undefined}
      onSubmit={select}
    >
      <div>
        <BytesField
          label="Start after"
          accepting="pattern"
          whenBlank="The start of the file"
          typed={form.start}
          onChange={(typed) => change({ start: typed })}
        />
        <div className="checks">
          <Checkbox
            label="Keep the start marker"
            isOn={form.keepsStart}
            onChange={(keepsStart) => change({ keepsStart })}
          />
          <Checkbox
            label="Use its last hit"
            isOn={form.takesLastStart}
            onChange={(takesLastStart) => change({ takesLastStart })}
          />
        </div>
      </div>
      <div>
        <BytesField
          label="End before"
          accepting="pattern"
          whenBlank="The end of the file"
          typed={form.end}
          onChange={(typed) => change({ end: typed })}
        />
        <Checkbox
          label="Keep the end marker"
          isOn={form.keepsEnd}
          onChange={(keepsEnd) => change({ keepsEnd })}
        />
      </div>
    </FormSheet>
  )
}
