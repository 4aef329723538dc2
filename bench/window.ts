import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Settings } from '#shared/protocol/settings'
import { App } from '#tests/app'
import type { Folder } from '#tests/folder'
import { median, MIB, percentile, race, type Usage, writeNoise } from './measure'
import { report, reportTime } from './report'

const PAGES = 200
/** Long enough for a page to be drawn, and the one after it fetched. */
const PAUSE_MS = 50

export async function benchOpening(folder: Folder): Promise<void> {
  const opening = (file: string) => async (): Promise<Usage> => {
    const app = await App.launch(folder.path(`home-${performance.now()}`))
    await app.willOpen(file)
    await sleep(500)
    const milliseconds = await app.page.evaluate(`new Promise((resolve) => {
      const started = performance.now()
      new MutationObserver(() => document.querySelector('.grid canvas') && resolve(performance.now() - started))
        .observe(document.body, { childList: true, subtree: true })
      document.querySelector('.welcome .primary').click()
    })`)
    const kibibytes = await app.electron.evaluate((electron) =>
      electron.app.getAppMetrics().reduce((sum, { memory }) => sum + memory.workingSetSize, 0),
    )
    await app.exit()
    return { seconds: Number(milliseconds) / 1000, mebibytes: kibibytes / 1024 }
  }
  // Both start with the same bytes, so that the first screen is the same work.
  const small = writeNoise(folder.path('small'), MIB)
  const huge = folder.sparse('huge', 2 ** 40, [[0, folder.read('small')]])
  const usageOf = await race(9, { small: opening(small), huge: opening(huge) })
  reportTime('opening 1 TiB, against 1 MiB', usageOf('huge'), usageOf('small'), 1.2)
  report(
    'opening 1 TiB, memory beyond 1 MiB',
    usageOf('huge').mebibytes - usageOf('small').mebibytes,
    64,
    ' MiB',
  )
}

/** Noise is the worst case: its colour changes at almost every byte, and its characters hardly ever repeat. */
export async function benchScrolling(folder: Folder): Promise<void> {
  const a = writeNoise(folder.path('a'), 8 * MIB)
  const b = folder.write(
    'b',
    folder.read('a').map((byte, offset) => (offset % 37 === 0 ? ~byte : byte)),
  )
  const cases: [name: string, words: string[], settings?: Partial<Settings>][] = [
    ['a file', [a]],
    ['a comparison', ['--compare', a, b]],
    ['16-bit floats', [a], { grouping: { size: 2, isBigEndian: false, notation: 'float' } }],
    ['UTF-16 noise', [a], { charset: 'utf-16le' }],
    ['Chinese text', [folder.write('chinese', chineseText(folder.read('a')))], { charset: 'utf-16le' }],
  ]
  let plainMedian: number | undefined
  for (const [name, words, settings = {}] of cases) {
    fs.mkdirSync(folder.path(`${name}/config`), { recursive: true })
    folder.write(`${name}/config/settings.json`, JSON.stringify({ version: 1, settings }))
    const app = await App.launch(folder.path(name), words)
    await app.resize(1440, 900)
    await sleep(2000)
    const times = await timePages(app)
    await app.exit()
    plainMedian ??= median(times)
    report(
      `a page of scrolling in ${name}, 95th percentile`,
      percentile(times, 0.95),
      16,
      ' ms',
      `median ${median(times).toFixed(1)} ms, ${(median(times) / plainMedian).toFixed(2)}× that of a file`,
    )
  }
}

/** Draws on as many characters as everyday writing does. */
function chineseText(noise: Buffer): Buffer {
  const text = Buffer.alloc(MIB)
  for (let at = 0; at < text.length; at += 2) text.writeUInt16LE(0x4e00 + (noise.readUInt16LE(at) % 2500), at)
  return text
}

/** All the time that the renderer's main thread is busy, from one Page Down to the next: script, style, layout and paint. */
async function timePages(app: App): Promise<number[]> {
  const session = await app.page.context().newCDPSession(app.page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busy = async (): Promise<number> =>
    ((await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
      ?.value ?? Number.NaN) * 1000

  const times: number[] = []
  for (let page = 0; page < PAGES; page++) {
    const before = await busy()
    await app.press('PageDown')
    await sleep(PAUSE_MS)
    times.push((await busy()) - before)
  }
  return times
}
