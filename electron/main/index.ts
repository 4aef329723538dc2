import path from 'node:path'
import { app } from 'electron'
import * as v from 'valibot'
import { folderPath } from '#engine/core/file/app-folders'
import { percentDecode, percentEncode } from '#engine/core/file/names'
import { STARTED } from '#shared/protocol/bridge'
import type { Launch } from '#workspace/core/opening/opener'
import { type Desktop, startDesktop } from './desktop'
import { parseLaunch } from './launch'

/** What a second start tells the first. */
const handoverSchema = v.object({ paths: v.array(v.string()), isReadOnly: v.optional(v.boolean()) })

function run(launch: Launch): void {
  const desktop = startDesktop().then(async (started) => {
    await started.workspace.start(launch)
    return started
  })
  const open = (paths: readonly string[], isLocked = false): void =>
    void desktop.then((started) => bringForward(started, paths, isLocked))

  app.on('second-instance', (_event, _argv, _folder, data) => {
    if (v.is(handoverSchema, data)) open(data.paths.map(percentDecode), data.isReadOnly)
  })
  app.on('open-file', (event, file) => {
    event.preventDefault()
    open([file])
  })
  app.on('window-all-closed', () => app.quit())

  if (launch.isAlone) void desktop.then(closeWithLastTab)
}

/** The command line turns to a browser unless it hears that a window has loaded. */
function announceStart(): void {
  app.once('web-contents-created', (_, contents) =>
    contents.once('did-finish-load', () => process.stdout.on('error', () => {}).write(STARTED)),
  )
}

/** Whoever started a window of its own, such as `git difftool`, is waiting for it. */
function closeWithLastTab({ window, workspace }: Desktop): void {
  workspace.onLastTabClosed(() => window.isDestroyed() || window.close())
}

function bringForward(
  { window, workspace }: Desktop,
  paths: readonly string[],
  isLocked: boolean,
): Promise<void> {
  if (window.isMinimized()) window.restore()
  window.focus()
  return workspace.services.opener.openFiles(paths, { isLocked })
}

const launch = parseLaunch(process.argv, process.defaultApp ?? false)
// Chromium locks its profile, so windows that run beside the main one have another.
app.setPath('userData', path.join(folderPath('state'), launch.isAlone ? 'chromium-alone' : 'chromium'))
if (app.commandLine.hasSwitch('announce')) announceStart()
app.setAboutPanelOptions({ applicationName: 'Hexwright', applicationVersion: app.getVersion() })

// Electron garbles some text that is not ASCII on its way to the running instance.
const handover = { paths: launch.paths.map(percentEncode), isReadOnly: launch.isReadOnly }
if (launch.isAlone || app.requestSingleInstanceLock(handover)) run(launch)
else app.quit()
