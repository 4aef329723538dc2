import './tab-bar.css'
import { Plus, X } from 'lucide-react'
import { type ReactNode, useEffect, useRef } from 'react'
import { titleOf } from '#shared/protocol/names'
import type { TabState } from '#shared/protocol/state'
import { api } from '../core/bridge/connection'
import { CommandButton } from '../core/commands/CommandButton'
import { shortcutOf } from '../core/commands/dispatch'
import { fileCommands } from '../core/menus/file'
import { showPalette } from '../core/menus/view'
import { useWorkspace } from '../core/store/workspace'
import { tabViewOf } from '../core/tab-view/extension-points'
import { IconButton } from '../core/ui/IconButton'
import { Tooltip } from '../core/ui/Tooltip'

const MIDDLE_BUTTON = 1

export function TabBar(): ReactNode {
  const tabs = useWorkspace((state) => state.tabs)
  const activeTab = useWorkspace((state) => state.activeTab)
  const paletteLabel = (
    <>
      Commands <kbd className="keycap">{shortcutOf(showPalette)?.replaceAll('+', ' ')}</kbd>
    </>
  )
  return (
    <header className="tab-bar">
      <div
        className="tabs"
        role={tabs.length > 0 ? 'tablist' : undefined}
        onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
      >
        {tabs.map((tab) => (
          <Tab key={tab.id} tab={tab} isActive={tab.id === activeTab} />
        ))}
      </div>
      <CommandButton command={fileCommands.open} icon={Plus} className="dim" />
      <div className="spacer" />
      <CommandButton command={showPalette} label={paletteLabel} className="dim" />
    </header>
  )
}

function Tab({ tab, isActive }: { readonly tab: TabState; readonly isActive: boolean }): ReactNode {
  const element = useRef<HTMLDivElement>(null)
  const title = titleOf(tab)
  const Icon = tabViewOf(tab)?.Icon
  const close = (): void => void api.closeTab({ tab: tab.id })
  useEffect(() => {
    if (isActive) element.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [isActive])

  return (
    <div
      ref={element}
      className="tab"
      role="presentation"
      onAuxClick={({ button }) => button === MIDDLE_BUTTON && close()}
    >
      <Tooltip text={tab.documents.map(({ path, name }) => path ?? name).join(' ⇄ ')}>
        <button
          type="button"
          role="tab"
          aria-selected={isActive}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => void api.activateTab({ tab: tab.id })}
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
