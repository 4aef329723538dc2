import '@fontsource/jetbrains-mono/400.css'
import './core/ui/theme.css'
import './core/ui/ui.css'
import './core/ui/floating.css'
import './core/ui/forms.css'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './app/App'
import { registerCoreCommands } from './app/core-commands'
import { ErrorBoundary } from './app/ErrorBoundary'
import { activateFeatures } from './app/features'
import { logUncaughtErrors } from './app/log-errors'
import { bridge } from './core/bridge/connection'
import { trackCommandContext } from './core/commands/context'
import { listenForShortcuts } from './core/commands/dispatch'
import { startInDefaultMode } from './core/grid/typing'
import { syncViewPositions } from './core/grid/view-positions'
import { syncNativeMenu } from './core/menus/native-menu'
import { restorePanel } from './core/sidebar/panels'
import { connectWorkspace } from './core/store/workspace'
import { keepFocusOnPage } from './core/ui/focus'

logUncaughtErrors()
registerCoreCommands()
await Promise.all([
  connectWorkspace(),
  // The grid is laid out by the width of a character, so it waits for its font.
  document.fonts.load('13px "JetBrains Mono"'),
  activateFeatures(),
])
startInDefaultMode()
syncViewPositions()
restorePanel()
keepFocusOnPage()
trackCommandContext()
listenForShortcuts()
if (!bridge.isBrowser) syncNativeMenu()

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <ErrorBoundary>
      <App />
    </ErrorBoundary>
  </StrictMode>,
)
