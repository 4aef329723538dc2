import type { ReactNode } from 'react'
import { titleOfGrouping } from '#shared/values/words'
import { CommandDropdown } from '../commands/CommandDropdown'
import { useCommandContext } from '../commands/context'
import { encodingMenu, groupingMenu } from '../menus/display'

/** The grouping and the encoding of the document that has the cursor. */
export function DisplayDropdowns(): ReactNode {
  const grouping = useCommandContext(({ focus }) => focus && titleOfGrouping(focus.document.grouping))
  const encoding = useCommandContext(({ focus }) => focus?.document.encoding.title)
  return (
    <>
      {grouping && <CommandDropdown label={grouping} menu={groupingMenu} />}
      {encoding && <CommandDropdown label={encoding} menu={encodingMenu} />}
    </>
  )
}
