import { type ReactNode, useState } from 'react'
import { formatCount } from '#shared/text/format'
import { api } from '../bridge/connection'
import { parseColumns } from '../fields/columns'
import { useViewport } from '../grid/viewport'
import { Field, parseField } from '../ui/Field'
import { FormSheet } from '../ui/Sheet'

export function ColumnsSheet(): ReactNode {
  const [text, setText] = useState(String(useViewport.getState().columns))
  const parsed = parseField(text, parseColumns)
  return (
    <FormSheet
      title="Columns"
      action="Set"
      value={parsed.value}
      onSubmit={(columns) => api.changeSettings({ changes: { columns } })}
    >
      <Field
        label="Bytes in a row"
        placeholder="56"
        text={text}
        onChange={setText}
        parsed={parsed}
        describe={(columns) => formatCount(columns, 'column')}
      />
    </FormSheet>
  )
}
