import './tab-bar.css'
import { Plus, X } from 'lucide-react'
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react'
import { titleOf } from '#shared/protocol/names'
import type { TabState } from '#shared/protocol/state'
import { formatCount } from '#shared/text/format'
import { api } from '../core/bridge/connection'
import { CommandButton } from '../core/commands/CommandButton'
import { CommandDropdown } from '../core/commands/CommandDropdown'
import { ContextMenuArea } from '../core/commands/ContextMenu'
import { useShortcut } from '../core/commands/dispatch'
import { fileCommands } from '../core/menus/file'
import { closeTab, tabContextMenu, tabListMenu } from '../core/menus/tabs'
import { showPalette } from '../core/menus/view'
import { useWorkspace } from '../core/store/workspace'
import { tabViewOf } from '../core/tab-view/extension-points'
import { IconButton } from '../core/ui/IconButton'
import { Tooltip } from '../core/ui/Tooltip'
import { useSize } from '../core/ui/use-size'
import { useTabDrag } from './use-tab-drag'

const MIDDLE_BUTTON = 1

export function TabBar(): ReactNode {
  const tabs = useWorkspace((state) => state.tabs)
  const activeTab = useWorkspace((state) => state.activeTab)
  const strip = useRef<HTMLDivElement>(null)
  const { width } = useSize(strip)
  const [overflows, setOverflows] = useState(false)
  useLayoutEffect(
    () => setOverflows(tabs.length > 1 && strip.current!.scrollWidth > width + 1),
    [tabs, width],
  )
  useEffect(() => {
    if (activeTab !== undefined && width > 0)
      strip
        .current!.querySelector('.tab:has([aria-selected=true])')
        ?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [activeTab, width])
  const paletteLabel = (
    <>
      Commands <kbd className="keycap">{useShortcut(showPalette)?.replaceAll('+', ' ')}</kbd>
    </>
  )
  return (
    <header className="tab-bar">
      <ContextMenuArea groups={() => tabContextMenu.groups}>
        <div
          ref={strip}
          className="tabs"
          role={tabs.length > 0 ? 'tablist' : undefined}
          onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
        >
          {tabs.map((tab) => (
            <Tab key={tab.id} tab={tab} isActive={tab.id === activeTab} />
          ))}
        </div>
      </ContextMenuArea>
      {overflows && <CommandDropdown label={formatCount(tabs.length, 'tab')} menu={tabListMenu} />}
      <CommandButton command={fileCommands.open} icon={Plus} className="dim" />
      <div className="spacer" />
      <CommandButton command={showPalette} label={paletteLabel} className="dim" />
    </header>
  )
}

function Tab({ tab, isActive }: { readonly tab: TabState; readonly isActive: boolean }): ReactNode {
  const title = titleOf(tab)
  const Icon = tabViewOf(tab)?.Icon
  const { distance, onPointerDown } = useTabDrag(tab.id)
  const activate = (): void => void api.activateTab({ tab: tab.id })
  const close = (): void => closeTab(tab.id)
  return (
    <div
      className={distance === undefined ? 'tab' : 'tab dragged'}
      style={{ translate: distance }}
      onPointerDown={onPointerDown}
      onContextMenu={activate}
      role="presentation"
      onAuxClick={({ button }) => button === MIDDLE_BUTTON && close()}
    >
      <Tooltip text={tab.documents.map(({ path, name }) => path ?? name).join(' ⇄ ')}>
        <button
          type="button"
          role="tab"
          aria-selected={isActive}
          onMouseDown={(event) => event.preventDefault()}
          onClick={activate}
        >
          {Icon && <Icon />}
          <span className="ellipsis">{title}</span>
          {tab.documents.some((document) => document.isUnsaved) && (
            <span className="modified-dot" role="img" aria-label="Unsaved changes" />
          )}
        </button>
      </Tooltip>
      {/* A list of tabs may hold only tabs. The keyboard has Close Tab. */}
      <IconButton icon={X} label={`Close ${title}`} onClick={close} isPointerOnly />
    </div>
  )
}
