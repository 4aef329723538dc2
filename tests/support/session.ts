import { onTestFinished, vi } from 'vitest'
import { Cancelled } from '#shared/errors'
import { qualifiedName } from '#shared/protocol/contract'
import { coreContract } from '#shared/protocol/core-contract'
import { chunksOf } from '#shared/range'
import { atStartup } from '#workspace/core/feature'
import { Workspace } from '#workspace/core/workspace'
import { compareFiles } from '#workspace/features/compare/open'
import { FEATURES } from '#workspace/index'
import { Folder } from './folder'

/** Every feature is loaded beforehand, so that a call acts at once, and a test need not wait for each. */
const features = await Promise.all(
  FEATURES.map(async (feature) =>
    'load' in feature ? atStartup(feature.contract, (await feature.load()).activate) : feature,
  ),
)

/** The calls of every contract, by their own names. Their arguments are checked as a page's are. */
function callsOf(workspace) {
  const contracts = [coreContract, ...features.map(({ contract }) => contract)]
  return Object.fromEntries(
    contracts.flatMap((contract) =>
      Object.keys(contract.calls).map((name) => [
        name,
        workspace.features.findCall(qualifiedName(contract, name)),
      ]),
    ),
  )
}

/** A workspace without a window, with a folder of its own, and a user who answers from a script. */
export function startSession(folder = new Folder()) {
  const user = {
    clipboard: '',
    files: undefined,
    destination: undefined,
    answers: [],
    asked: [],
    isAway: false,
  }
  const workspace = new Workspace(
    {
      resources: 'resources',
      chooseFiles: async () => user.files ?? Promise.reject(new Cancelled()),
      chooseDestination: async () => user.destination ?? Promise.reject(new Cancelled()),
      chooseFolder: async () => user.destination ?? Promise.reject(new Cancelled()),
      readClipboard: async () => user.clipboard,
      writeClipboard: async (text) => (user.clipboard = text),
      showMenus() {},
      editText() {},
    },
    features,
  )
  const api = callsOf(workspace)
  workspace.listen(({ question }) => {
    if (!question || user.isAway) return
    user.asked.push(question.title)
    api.answerQuestion({ question: question.id, choice: user.answers.shift() })
  })
  onTestFinished(async () => {
    await workspace.close()
    folder.remove()
  })

  const activePane = () => ({ tab: workspace.state.activeTab, side: 0 })
  const tabOf = ({ tab }) => workspace.state.tabs.find(({ id }) => id === tab)
  return {
    workspace,
    api,
    user,
    folder,
    tabOf,
    documentOf: (pane) => tabOf(pane).documents[pane.side],
    featureState: (name, pane) => workspace.state.documentStates[tabOf(pane).documents[pane.side].id]?.[name],
    notices: () => workspace.state.notices.map((notice) => notice.message),

    async open(name, content?) {
      await workspace.services.opener.openFiles([
        content === undefined ? folder.path(name) : folder.write(name, content),
      ])
      return activePane()
    },
    async compare(a, b) {
      await compareFiles(workspace.services, [folder.path(a), folder.path(b)])
      return [activePane(), { ...activePane(), side: 1 }]
    },
    settled: ({ tab }) =>
      vi.waitUntil(() => workspace.services.tabs.get(tab).snapshot.alignment.table.unsettled.length === 0, {
        interval: 1,
        timeout: 60_000,
      }),
    /** Copies an entry of the list that is shown into a pane. */
    async merge(pane, index) {
      const [{ ranges }] = await api.readDifferences({
        tab: pane.tab,
        rows: { start: index, end: index + 1 },
      })
      await api.merge({ pane, ranges, versions: tabOf(pane).documents.map(({ version }) => version) })
    },
    /** What a pane shows, from its first cell to its last. */
    async shown(pane) {
      const parts = []
      for (const cells of chunksOf({ start: 0, end: tabOf(pane).cells }, 2 ** 21))
        parts.push((await api.readCells({ tab: pane.tab, cells })).panes[pane.side].bytes)
      return Buffer.concat(parts)
    },
  }
}
