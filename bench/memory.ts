import { expect } from '@playwright/test'
import { formatOffset } from '#shared/text/format'
import { App } from '#tests/app'
import type { Folder } from '#tests/folder'
import { GIB, median, MIB, noiseFrom, writeNoise } from './measure'
import { report } from './report'

const ROUNDS = 120
const MAX_COPY_BYTES = 16 * MIB

/** A long seeded series of copies, edits and saves in place, in the real window. Memory should level off. */
export async function benchMemory(folder: Folder): Promise<void> {
  const app = await App.launch(folder.path('home'), [writeNoise(folder.path('file'), GIB)])
  const noise = noiseFrom('memory')
  const below = (limit: number): number => noise(6).readUIntLE(0, 6) % limit
  const unsaved = app.page.getByRole('img', { name: 'Unsaved changes' })
  const copy = async (length: number): Promise<void> => {
    const start = below(GIB - length)
    await app.selectRange(formatOffset(start), formatOffset(start + length))
    await app.menu('Edit', 'Copy')
  }

  const mebibytes: number[] = []
  for (let round = 0; round < ROUNDS; round++) {
    await copy(MAX_COPY_BYTES)
    // Undo keeps small ranges in one way, and large ones in another.
    await copy(1 + below(round % 2 ? MAX_COPY_BYTES : MIB))
    await app.goTo(formatOffset(below(GIB - MAX_COPY_BYTES)))
    await app.menu('Edit', 'Paste')
    await expect(unsaved).toBeVisible()
    await app.menu('File', 'Save')
    await expect(unsaved).toBeHidden({ timeout: 60_000 })
    mebibytes.push((await app.memory()) / MIB)
  }
  await app.exit()

  const quarter = (index: number): number =>
    median(mebibytes.slice((index * ROUNDS) / 4, ((index + 1) * ROUNDS) / 4))
  const quarters = [0, 1, 2, 3].map((index) => quarter(index).toFixed(0))
  report(
    'memory, last quarter against the second',
    quarter(3) / quarter(1),
    1.2,
    '×',
    `${quarters.join(', ')} MiB`,
  )
}
