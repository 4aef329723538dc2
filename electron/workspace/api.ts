import type { Api } from '#shared/api'
import { closeTab } from './closing'
import { comparingApi } from './comparison/api'
import { compareWithMarked, markSelection } from './comparison/selections'
import { editingApi } from './editing'
import { chooseAndOpen, compareFiles, newFile, openFiles, openSample } from './opening'
import { applyPatch, savePatch } from './patches'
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

    savePatch: (tab) => savePatch(workspace, tabs.comparison(tab)),
    applyPatch: (pane) => applyPatch(workspace, tabs.fileIn(pane)),

    ...comparingApi(workspace),
    markSelection: (pane, range) => markSelection(workspace, tabs.fileIn(pane), range),
    compareWithMarked: (pane, range) => compareWithMarked(workspace, tabs.fileIn(pane), range),

    describeSituation: (situation) => host.showSituation(situation),
    editText: (edit) => host.editText(edit),
  }
}
