import { File, FileOutput, FolderOpen, Locate, PanelRight, Rows2, Save } from 'lucide-react'
import type { ReactNode } from 'react'
import { titleOf } from '#shared/protocol/names'
import type { TabState } from '#shared/protocol/state'
import { formatCount, formatNumber, formatOffset, formatSize } from '#shared/text/format'
import { CommandButton } from '../commands/CommandButton'
import { CommandButtons } from '../commands/CommandButtons'
import { CommandDropdown } from '../commands/CommandDropdown'
import { ContextMenu } from '../commands/ContextMenu'
import { Slot } from '../extensions/Slot'
import { cursorOf } from '../grid/selection'
import { TabGrid } from '../grid/TabGrid'
import { focusIn, useView } from '../grid/view'
import { useViewport } from '../grid/viewport'
import { splitCommands } from '../menus/display'
import { fileCommands } from '../menus/file'
import { goCommands } from '../menus/go'
import { columnsMenu, sidebarCommands } from '../menus/view'
import { WithSidebar } from '../sidebar/Sidebar'
import { useSettings } from '../store/workspace'
import { Banners } from './Banners'
import { DisplayDropdowns } from './DisplayDropdowns'
import { fileSummaries, fileToolbar, tabViews, welcomeButtons } from './extension-points'
import { SelectionStatus, StatusBar } from './StatusBar'

export function registerFileView(): void {
  const { open, save, extract } = fileCommands
  tabViews.add([
    { kind: 'file', Icon: File, View: FileView },
    { kind: 'unloaded', Icon: File, View: UnloadedView },
  ])
  fileToolbar.add(
    [
      { command: open, icon: FolderOpen },
      { command: save, icon: Save },
    ],
    { group: 10 },
  )
  fileToolbar.add([{ command: extract, icon: FileOutput, label: 'Extract' }], { group: 40, order: 10 })
  fileToolbar.add([{ command: goCommands.goTo, icon: Locate, label: 'Go to' }], { group: 50, order: 10 })
  welcomeButtons.add([{ command: open, icon: FolderOpen, label: 'Open…', className: 'outlined primary' }])
}

function FileView({ tab }: { readonly tab: TabState }): ReactNode {
  const [{ size, grouping }] = tab.documents
  const summary = (
    <>
      <Slot point={fileSummaries} props={{ tab }} />
      {formatSize(size)} {size >= 1024 && <span className="dim">({formatCount(size, 'byte')})</span>}
    </>
  )
  return (
    <>
      <FileToolbar hasWords={grouping.size > 1} />
      <Banners tab={tab} />
      <WithSidebar tab={tab}>
        <ContextMenu tab={tab}>
          <TabGrid tab={tab} hasHeader coloursByClass />
        </ContextMenu>
      </WithSidebar>
      <StatusBar summary={summary}>
        <CursorStatus tab={tab} />
        <SelectionStatus tab={tab} />
      </StatusBar>
    </>
  )
}

/** Shows for as long as a restored tab takes to open its files. */
function UnloadedView({ tab }: { readonly tab: TabState }): ReactNode {
  return (
    <>
      <p className="welcome dim" role="status">
        Opening {titleOf(tab)}…
      </p>
      <StatusBar />
    </>
  )
}

function FileToolbar({ hasWords }: { readonly hasWords: boolean }): ReactNode {
  const columns = useViewport((viewport) => viewport.columns)
  return (
    <div className="toolbar" role="toolbar" aria-label="File">
      <CommandButtons point={fileToolbar} />
      <div className="spacer" />
      <CommandDropdown
        label={hasWords ? `${formatCount(columns, 'byte')} a row` : formatCount(columns, 'column')}
        menu={columnsMenu}
      />
      <DisplayDropdowns />
      <CommandButton command={splitCommands.toggle} icon={Rows2} className="optional" />
      <CommandButton command={sidebarCommands.toggle} icon={PanelRight} />
    </div>
  )
}

function CursorStatus({ tab }: { readonly tab: TabState }): ReactNode {
  const offset = tab.documents[0].base + cursorOf(focusIn(tab, useView(tab.id)).selection)
  return (
    <span className="mono">
      {useSettings().isUpperCase ? formatOffset(offset) : formatOffset(offset).toLowerCase()}{' '}
      <span className="dim">{formatNumber(offset)}</span>
    </span>
  )
}
