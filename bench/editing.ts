import fs from 'node:fs'
import { Document } from '#engine/core/document/document'
import { sliceOfBytes } from '#engine/core/document/slice'
import { rangeAt } from '#shared/range'
import type { Folder } from '#tests/folder'
import { GIB, HEXWRIGHT, measure, MIB, race, type Usage, writeNoise } from './measure'
import { report, reportTime } from './report'

const SIZE = GIB
const TIMED_EDITS = 200

/** Overwrites, insertions and removals in turn, spread over the document by the golden ratio. */
function scatter(document: Document, from: number, count: number): void {
  for (let index = from; index < from + count; index++) {
    const offset = Math.floor(((index * 0.618_033_988_75) % 1) * (SIZE / 2))
    document.edit({
      range: rangeAt(offset, Math.min(1, index % 3)),
      inserted: sliceOfBytes(Uint8Array.of(index), index % 3 === 2 ? 0 : 1),
    })
  }
}

export async function benchEditing(): Promise<void> {
  const after = (edits: number): (() => Usage) => {
    const document = new Document()
    document.edit({ range: rangeAt(0, 0), inserted: sliceOfBytes(Uint8Array.of(0), SIZE) })
    scatter(document, 0, edits)
    let next = edits
    return () => {
      const started = performance.now()
      scatter(document, next, TIMED_EDITS)
      const seconds = (performance.now() - started) / 1000 / TIMED_EDITS
      next += TIMED_EDITS
      for (let undone = 0; undone < TIMED_EDITS; undone++) document.undo()
      return { seconds, mebibytes: 0 }
    }
  }
  const usageOf = await race(5, { few: after(1000), many: after(100_000) })
  reportTime('an edit after 100,000, against one after 1,000', usageOf('many'), usageOf('few'), 3)
}

export async function benchSaving(folder: Folder): Promise<void> {
  const [small, huge] = [writeNoise(folder.path('small'), MIB), folder.sparse('huge', 100 * GIB)]
  const saving = (file: string) => (): Usage =>
    measure([...HEXWRIGHT, 'overwrite', file, 'FF', '--at', String(fs.statSync(file).size / 2), '--in-place'])
  const usageOf = await race(9, { small: saving(small), huge: saving(huge) })
  reportTime('saving a byte in 100 GiB, against 1 MiB', usageOf('huge'), usageOf('small'), 2)

  const cutting = (size: number): (() => Usage) => {
    const file = writeNoise(folder.path(`cut-${size}`), size)
    return () => measure([...HEXWRIGHT, 'cut', file, '--from', '-1M', '--length', '100', '--in-place'])
  }
  const usageOfCut = await race(9, { small: cutting(2 * MIB), large: cutting(2 * GIB) })
  reportTime('a cut near the end of 2 GiB, against 2 MiB', usageOfCut('large'), usageOfCut('small'), 2)
  report('a cut near the end, memory', usageOfCut('large').mebibytes, 256, ' MiB')
}
