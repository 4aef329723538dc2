import { readRange } from '#engine/core/document/read-range'
import { logErrorTrace, readErrorLog } from '#engine/core/file/error-log'
import type { Handlers } from '#shared/protocol/contract'
import type { coreContract } from '#shared/protocol/core-contract'
import type { WorkspaceState } from '#shared/protocol/state'
import { closeOtherTabs, closeTab } from './closing'
import type { Services } from './feature'
import type { FeatureHost } from './feature-host'

/** What only the workspace as a whole can answer. */
interface Overview {
  readonly state: () => WorkspaceState
  readonly highlights: FeatureHost['highlights']
}

export function coreCalls(services: Services, overview: Overview): Handlers<typeof coreContract> {
  const { host, inputs, jobs, messages, onChange, opener, outputs, preferences, tabs } = services
  return {
    connect: overview.state,
    changeSettings: ({ changes }) => preferences.changeSettings(changes),
    answerQuestion: ({ question, choice }) => messages.answer(question, choice),
    dismissNotice: ({ notice }) => messages.dismiss(notice),
    cancelJob: ({ job }) => jobs.cancel(job),

    newFile: () => opener.newFile(),
    chooseAndOpen: async () => opener.openFiles(await inputs.choose('Open')),
    openRecent: ({ path }) => opener.openRecent(path),
    clearRecent: () => preferences.clearRecent(),
    activateTab: ({ tab }) => tabs.activate(tabs.get(tab)),
    closeTab: ({ tab }) => closeTab(services, tabs.get(tab)),
    closeOtherTabs: ({ tab }) => closeOtherTabs(services, tabs.get(tab)),
    reopenClosedTab: () => opener.reopenClosedTab(),
    moveTab: ({ tab, index }) => tabs.move(tabs.get(tab), index),
    storeViewPosition: ({ tab, position }) => void tabs.viewPositions.set(tabs.get(tab).id, position),

    readCells: ({ tab, cells }) => tabs.get(tab).readCells(cells),
    readBytes: ({ pane, range }) => readRange(tabs.fileIn(pane).document.content, range),
    readHighlights: ({ pane, ranges }) =>
      overview.highlights(tabs.fileIn(pane), ranges, tabs.get(pane.tab).files.length),
    cellOf: ({ pane, offset }) => tabs.get(pane.tab).cellOf(pane.side, offset),
    unfoldAt: ({ pane, offset }) => tabs.get(pane.tab).unfoldAt?.(pane.side, offset),

    save: ({ pane }) => tabs.fileIn(pane).backing.save(),
    // One that fails does not stop the rest.
    async saveAll(): Promise<void> {
      for (const file of tabs.files)
        if (file.document.isModified && !file.isClosed) await file.backing.save().catch(messages.report)
    },
    setLock({ pane, isLocked }): void {
      const file = tabs.fileIn(pane)
      file.isLocked = isLocked
      messages.withdraw(({ message }) => message === file.lockedMessage)
      onChange()
    },
    showInFolder({ pane }): void {
      const { path } = tabs.fileIn(pane).backing.state
      if (path !== undefined) host.showInFolder?.(path)
    },
    saveAs: ({ pane }) => tabs.fileIn(pane).backing.saveAs(),
    revert: ({ pane }) => tabs.fileIn(pane).backing.revert?.(),
    extract: ({ pane, range }) => outputs.extract(tabs.fileIn(pane), range),

    choosePath: async () => (await inputs.choose('Choose a File'))[0],
    copyText: ({ text }) => host.writeClipboard(text),
    describeMenus: ({ menus }) => host.showMenus(menus),
    editText: ({ edit }) => host.editText(edit),
    readErrorLog,
    logPageError: (trace) => logErrorTrace('run the page', trace),
  }
}
