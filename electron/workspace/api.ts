import type { Api } from '#shared/api'
import { closeTab } from './closing'
import { locate, mapDifferences, readDifferences } from './comparison/differences'
import { editingApi } from './editing'
import { chooseAndOpen, compareFiles, newFile, openFiles, openSample } from './opening'
import { extract, save, saveAs } from './saving'
import { revert } from './watching'
import type { Workspace } from './workspace'

export function createApi(workspace: Workspace): Api {
  const { host, jobs, messages, preferences, tabs } = workspace
  return {
    connect: () => workspace.state,
    changeSettings: (changes) => preferences.changeSettings(changes),
    answer: (question, choice) => messages.answer(question, choice),
    dismiss: (notice) => messages.dismiss(notice),
    cancelJob: (job) => jobs.cancel(job),

    notePlace: (tab, place) => void tabs.places.set(tabs.get(tab).id, place),
    newFile: () => newFile(workspace),
    chooseAndOpen: () => chooseAndOpen(workspace),
    chooseAndCompare: (against) => compareFiles(workspace, [], against && tabs.fileIn(against)),
    openRecent: (path) =>
      openFiles(
        workspace,
        preferences.recent.filter((recent) => recent === path),
      ),
    clearRecent: () => preferences.clearRecent(),
    openSample: () => openSample(workspace),
    activateTab: (tab) => tabs.activate(tabs.get(tab)),
    closeTab: (tab) => closeTab(workspace, tabs.get(tab)),

    readCells: (tab, cells) => tabs.get(tab).readCells(cells),
    ...editingApi(workspace),

    save: (pane) => save(workspace, tabs.fileIn(pane)),
    saveAs: (pane) => saveAs(workspace, tabs.fileIn(pane)),
    revert: (pane) => revert(workspace, tabs.fileIn(pane)),
    extract: (pane, range) => extract(workspace, tabs.fileIn(pane), range),

    locate: ({ tab, side }, offset) => locate(tabs.comparison(tab).compared.alignment, side, offset),
    readDifferences: (tab, indexes) => readDifferences(tabs.comparison(tab).compared, indexes),
    mapDifferences: (tab, shares) =>
      mapDifferences(tabs.comparison(tab).compared.alignment, tabs.comparison(tab).cells, shares),
    compareIn: (tab, mode) => tabs.comparison(tab).compareIn(mode),
    swap: (tab) => tabs.comparison(tab).swap(),

    describeSituation: (situation) => host.showSituation(situation),
    editText: (edit) => host.editText(edit),
  }
}
