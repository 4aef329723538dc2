import { app, type BrowserWindow, nativeTheme } from 'electron'
import * as v from 'valibot'
import { onInterrupt } from '#engine/core/task/interrupts'
import { CHANNELS, dropActionSchema } from '#shared/protocol/bridge'
import type { PageEvents } from '#shared/protocol/core-contract'
import type { WorkspaceState } from '#shared/protocol/state'
import { connect } from '#workspace/core/connection'
import { Workspace } from '#workspace/core/workspace'
import { FEATURES } from '#workspace/index'
import { createHost } from './host'
import { NativeMenu } from './menu'
import { createWindow, loadPage } from './window'

const dropSchema = v.tuple([v.array(v.string()), dropActionSchema])

export interface Desktop {
  readonly workspace: Workspace
  readonly window: BrowserWindow
}

/** Puts a workspace in a window, with its menu. */
export async function startDesktop(): Promise<Desktop> {
  const workspace: Workspace = new Workspace(
    createHost(
      () => window,
      (menus) => menu.show(menus),
    ),
    FEATURES,
  )
  const menu = new NativeMenu((titles) => client.choose(titles))
  await Promise.all([workspace.load(), app.whenReady()])

  let [latest] = workspace.services.preferences.recent
  const applyToSystem = ({ settings, recent }: WorkspaceState): void => {
    if (nativeTheme.themeSource !== settings.theme) nativeTheme.themeSource = settings.theme
    // For the Dock's menu on macOS, and the jump list on Windows.
    if (recent[0] !== latest && recent[0] !== undefined) app.addRecentDocument(recent[0])
    latest = recent[0]
  }
  applyToSystem(workspace.state)
  workspace.listen(applyToSystem)

  menu.showPlaceholder()
  const window = createWindow(workspace.services.preferences)
  const client = serve(workspace, window)
  askBeforeClosing(workspace, window)
  onInterrupt(() => void endUnattended(workspace, window))
  loadPage(window).catch(workspace.services.messages.report)
  return { workspace, window }
}

function serve(workspace: Workspace, { webContents }: BrowserWindow): PageEvents {
  webContents.ipc.on(CHANNELS.drop, (_, ...args: unknown[]) => {
    const parsed = v.safeParse(dropSchema, args)
    if (!parsed.success) return
    const [paths, action] = parsed.output
    if (paths.includes(''))
      workspace.services.messages.tell(
        'That is not a file on disk. Save it first, and drop the saved file.',
        'error',
      )
    else workspace.services.opener.openDropped(paths, action).catch(workspace.services.messages.report)
  })
  return connect(workspace, {
    post: (message: unknown) =>
      webContents.isDestroyed() || webContents.isCrashed() || webContents.send(CHANNELS.calls, message),
    on: (listener) => webContents.ipc.on(CHANNELS.calls, (_, message: unknown) => listener(message)),
  })
}

/** A signal comes from someone who will answer no question. Unsaved edits are left for the next start, if they can be. */
async function endUnattended(workspace: Workspace, window: BrowserWindow): Promise<void> {
  if (!(await workspace.services.recovery.flush())) return window.close()
  await workspace.suspend()
  window.destroy()
}

function askBeforeClosing(workspace: Workspace, window: BrowserWindow): void {
  let isAsking = false
  window.on('close', (event) => {
    event.preventDefault()
    if (isAsking) return
    isAsking = true
    void workspace
      .confirmAndClose()
      .then(() => window.destroy(), workspace.services.messages.report)
      .finally(() => (isAsking = false))
  })
}
