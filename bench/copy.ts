import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import type { Folder } from '#tests/folder'
import { copyingWithDd, GIB, HEXWRIGHT, measure, MIB, race, writeNoise, writing } from './measure'
import { report, reportTime } from './report'

export async function benchCopy(folder: Folder): Promise<void> {
  const input = writeNoise(folder.path('input'), 4 * GIB)
  const output = folder.path('output')
  const usageOf = await race(3, {
    dd: copyingWithDd(input, output),
    cut: writing(output, [...HEXWRIGHT, 'cut', input, '--from', '1000', '--length', '54', '-o', output]),
    extract: writing(output, [...HEXWRIGHT, 'extract', input, '--from', '54', '-o', output]),
    shift: () => measure([...HEXWRIGHT, 'cut', input, '--length', '54', '--in-place', '--no-copy']),
  })
  for (const name of ['cut', 'extract'] as const) {
    reportTime(`${name}, 4 GiB, against dd conv=fsync`, usageOf(name), usageOf('dd'), 1.25)
    report(`${name}, 4 GiB, memory`, usageOf(name).mebibytes, 256, ' MiB')
  }
  reportTime('shifting 4 GiB, against dd conv=fsync', usageOf('shift'), usageOf('dd'), 2.5)
  report('shifting 4 GiB, memory', usageOf('shift').mebibytes, 256, ' MiB')
  report('shifting 4 GiB, spare disk', (await spareDiskOfShift(folder, input)) / MIB, 128, ' MiB')
}

/** The most that the file and the state folder together take during a shift, beyond what the file took before. */
async function spareDiskOfShift(folder: Folder, input: string): Promise<number> {
  const home = folder.path('home')
  fs.mkdirSync(home)
  const used = (): number =>
    [
      input,
      ...fs.readdirSync(home, { recursive: true, encoding: 'utf8' }).map((name) => path.join(home, name)),
    ]
      .map((file) => (fs.statSync(file, { throwIfNoEntry: false })?.blocks ?? 0) * 512)
      .reduce((sum, bytes) => sum + bytes)
  const before = used()
  const child = spawn(
    HEXWRIGHT[0]!,
    [HEXWRIGHT[1]!, 'cut', input, '--length', '54', '--in-place', '--no-copy'],
    {
      env: { ...process.env, HEXWRIGHT_HOME: home },
    },
  )
  let most = before
  const sampling = setInterval(() => (most = Math.max(most, used())), 20)
  const [status] = await once(child, 'exit')
  clearInterval(sampling)
  if (status !== 0) throw new Error('The shift failed.')
  return most - before
}
