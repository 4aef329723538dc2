import { readRange } from '#engine/core/document/read-range'
import { logErrorTrace, readErrorLog } from '#engine/core/file/error-log'
import { UserError } from '#shared/errors'
import type { Handlers } from '#shared/protocol/contract'
import type { coreContract } from '#shared/protocol/core-contract'
import type { Pane } from '#shared/protocol/pane'
import type { WorkspaceState } from '#shared/protocol/state'
import { closeOtherTabs, closeTab } from './closing'
import { characterAt, readCellsWithGlyphs } from './display/read-glyphs'
import type { OpenDocument } from './documents/open-document'
import type { Services } from './feature'
import type { FeatureHost } from './feature-host'

/** What only the workspace as a whole can answer. */
interface Overview {
  readonly state: () => WorkspaceState
  readonly highlights: FeatureHost['highlights']
}

export function coreCalls(services: Services, overview: Overview): Handlers<typeof coreContract> {
  const { displayChoices, host, inputs, jobs, messages, onChange, opener, outputs, preferences, tabs } =
    services
  const filesIn = (panes: readonly Pane[]): OpenDocument[] => panes.map((pane) => tabs.fileIn(pane))
  return {
    connect: overview.state,
    changeSettings({ changes }): void {
      preferences.changeSettings(changes)
      if ('charset' in changes || 'grouping' in changes || 'base' in changes) displayChoices.applyDefaults()
    },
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

    readCells: ({ tab, cells }) => readCellsWithGlyphs(tabs.get(tab), cells),
    readBytes: ({ pane, range }) => readRange(tabs.fileIn(pane).document.content, range),
    readHighlights: ({ pane, ranges }) =>
      overview.highlights(tabs.fileIn(pane), ranges, tabs.get(pane.tab).files.length),
    characterAt: ({ pane, offset }) => characterAt(tabs.fileIn(pane), offset),
    cellOf: ({ pane, offset }) => tabs.get(pane.tab).cellOf(pane.side, offset),
    unfoldAt: ({ pane, offset }) => tabs.get(pane.tab).unfoldAt?.(pane.side, offset),

    setEncoding: ({ panes, name }) => displayChoices.setEncoding(filesIn(panes), name),
    async chooseTable({ panes }): Promise<void> {
      const files = filesIn(panes)
      const [table] = await inputs.choose('Open Table (.tbl)')
      if (!/\.tbl$/i.test(table!)) throw new UserError('The name of a table must end in .tbl.')
      await displayChoices.setEncoding(files, table!)
    },
    readEncoding: ({ pane }) => tabs.fileIn(pane).display.inputEncoding,
    setGrouping: ({ panes, grouping }) => displayChoices.setGrouping(filesIn(panes), grouping),
    setBase: ({ panes, base }) => displayChoices.setBase(filesIn(panes), base),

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
