import path from 'node:path'
import { concat, EMPTY, sliceOfSource, sourcesOf } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { withRetained } from '#engine/core/file/source-refs'
import { splitSlice, strayPartsWarning } from '#engine/features/split/split'
import type { splitContract } from '#shared/contracts/split'
import { rangeAt } from '#shared/range'
import { formatCount } from '#shared/text/format'
import type { ActiveFeature, Services } from '../../core/feature'

export function activate({
  inputs,
  jobs,
  messages,
  opener,
  outputs,
  tabs,
}: Services): ActiveFeature<typeof splitContract> {
  return {
    calls: {
      split({ pane, at }): Promise<void> {
        const file = tabs.fileIn(pane)
        const { name } = file
        const { content } = file.document
        return withRetained(sourcesOf(content), async () => {
          const where = typeof at === 'number' ? at : await inputs.loadPattern(at, file.display.inputCodec)
          const parts = await jobs.run(`Searching ${name}`, {}, (task) =>
            explainFailure(`search ${name}`, () => splitSlice({ name, content }, where, task)),
          )
          const folder = await outputs.extractAll(
            file,
            parts,
            `Write ${formatCount(parts.length, 'Part')} To`,
          )
          const warning = await strayPartsWarning(folder, name, parts)
          if (warning !== undefined) messages.tell(warning, 'error')
        })
      },
      async join(): Promise<void> {
        // A dialog does not keep the order in which files were picked, so they go by name.
        const { compare } = new Intl.Collator('en', { numeric: true })
        const paths = (await inputs.choose('Join (in the Order of Their Names)')).toSorted(compare)
        const names = paths.map((file) => path.basename(file))
        await inputs.withSources(paths, (sources) => {
          const file = opener.createDocument(joinedName(names[0]!))
          const inserted = sources.reduce((all, source) => concat(all, sliceOfSource(source)), EMPTY)
          file.document.edit({ range: rangeAt(0, 0), inserted })
          tabs.show(file)
        })
        messages.tell(
          `Joined ${formatCount(names.length, 'file')}, from ${names[0]} to ${names.at(-1)}. Save to write the result.`,
        )
      },
    },
  }
}

/** `disk.img.001` gives `disk.img`. */
function joinedName(firstPart: string): string {
  return /\.\d+$/.test(firstPart) ? path.parse(firstPart).name : `${firstPart}.joined`
}
