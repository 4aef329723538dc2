import { rangesOf, sourcesOf } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { withRetained } from '#engine/core/file/source-refs'
import type { runsContract } from '#shared/contracts/runs'
import { clamp, contains, type Range } from '#shared/range'
import type { OpenDocument } from '../../core/documents/open-document'
import type { ActiveFeature, Services } from '../../core/feature'
import { RunFinder } from './run-finder'

export function activate({ jobs, tabs }: Services): ActiveFeature<typeof runsContract> {
  /** Runs `find` on the data around a byte. A gap in a firmware image is one run, and no other reaches into it. */
  function inDataAt<T>(
    file: OpenDocument,
    offset: number,
    find: (finder: RunFinder) => Promise<T>,
  ): Promise<T> | undefined {
    const { content } = file.document
    const data = rangesOf(content, 'data').find((range) => contains(range, offset))
    if (!data) return undefined
    return withRetained(sourcesOf(content), async () => {
      await file.display.ready
      return explainFailure(`read ${file.name}`, () =>
        find(new RunFinder(content, file.display.codec, data, jobs)),
      )
    })
  }

  return {
    calls: {
      async runAt({ pane, offset, column }): Promise<Range | null> {
        const file = tabs.fileIn(pane)
        return inDataAt(file, offset, (finder) => finder.runAt(offset, column)) ?? gapAt(file, offset) ?? null
      },
      async nextRunEdge({ pane, offset, column, direction }): Promise<number> {
        const file = tabs.fileIn(pane)
        const from = clamp(offset, 0, file.document.content.length)
        const firstPassed = direction > 0 ? from : from - 1
        return (
          inDataAt(file, firstPassed, (finder) => finder.nextStop(from, direction, column)) ??
          gapAt(file, firstPassed)?.[direction > 0 ? 'end' : 'start'] ??
          from
        )
      },
    },
  }
}

function gapAt({ document }: OpenDocument, offset: number): Range | undefined {
  return rangesOf(document.content, 'gaps').find((gap) => contains(gap, offset))
}
