import './shell.css'
import { Tooltip } from 'radix-ui'
import { type ReactNode, useLayoutEffect } from 'react'
import { titleOf } from '#shared/protocol/names'
import { bridge } from '../core/bridge/connection'
import { activeTabOf, useSettings, useWorkspace } from '../core/store/workspace'
import { tabViewOf } from '../core/tab-view/extension-points'
import { useSheet } from '../core/ui/Sheet'
import { BrowserShell } from './browser/BrowserShell'
import { DropZones } from './DropZones'
import { Notices } from './Notices'
import { QuestionDialog } from './QuestionDialog'
import { TabBar } from './TabBar'
import { Welcome } from './Welcome'

export function App(): ReactNode {
  const tab = useWorkspace(activeTabOf)
  const sheet = useSheet()
  const { theme } = useSettings()
  const title = tab ? `${titleOf(tab)} – Hexwright` : 'Hexwright'
  const tabView = tab && tabViewOf(tab)
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme
    document.title = title
  }, [theme, title])

  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      {bridge.isBrowser && <BrowserShell />}
      <TabBar />
      <main key={tab?.id}>
        {tab ? <h1 className="unseen">{titleOf(tab)}</h1> : <Welcome />}
        {tab && tabView && <tabView.View tab={tab} />}
      </main>
      {sheet}
      <Notices />
      <QuestionDialog />
      <DropZones />
    </Tooltip.Provider>
  )
}
