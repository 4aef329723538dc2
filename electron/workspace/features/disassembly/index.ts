import { rangesOf } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { WorkerSession } from '#engine/core/jobs/worker-session'
import type { CodeExplorer } from '#engine/features/disassembly/explorer'
import { exploreCodeJob } from '#engine/features/disassembly/jobs'
import type { disassemblyContract } from '#shared/contracts/disassembly'
import type { CodeListing } from '#shared/features/disassembly'
import type { ActiveFeature, Services } from '../../core/feature'
import { SessionSlot } from '../../core/services/session-slot'

export function activate({ tabs }: Services): ActiveFeature<typeof disassemblyContract> {
  const sessions = new SessionSlot<CodeExplorer>()

  return {
    close: async () => sessions.close(),
    calls: {
      listInstructions({ pane, offset, before, after, architecture, base }): Promise<CodeListing> {
        const file = tabs.fileIn(pane)
        const { content, version } = file.document
        const open = (): WorkerSession<CodeExplorer> =>
          WorkerSession.open(exploreCodeJob, [content], {
            architecture,
            base: base ?? file.base,
            data: rangesOf(content, 'data'),
          })
        return explainFailure(`disassemble ${file.name}`, () =>
          sessions.ask([file.id, version, architecture, base ?? file.base].join(), open, (code) =>
            code.listAround(offset, before, after),
          ),
        )
      },
    },
  }
}
