import fs from 'node:fs'
import type { Folder } from '#tests/folder'
import { GIB, HEXWRIGHT, measure, race, type Usage, writeNoise } from './measure'
import { report, reportTime } from './report'

export async function benchCopy(folder: Folder): Promise<void> {
  const input = writeNoise(folder.path('input'), 4 * GIB)
  const output = folder.path('output')
  const writing = (command: readonly string[]) => (): Usage => {
    const usage = measure(command)
    fs.rmSync(output)
    return usage
  }
  const usageOf = await race(3, {
    dd: writing(['dd', `if=${input}`, `of=${output}`, 'bs=1M', 'conv=fsync', 'status=none']),
    cut: writing([...HEXWRIGHT, 'cut', input, '--from', '1000', '--length', '54', '-o', output]),
    extract: writing([...HEXWRIGHT, 'extract', input, '--from', '54', '-o', output]),
  })
  for (const name of ['cut', 'extract'] as const) {
    reportTime(`${name}, 4 GiB, against dd conv=fsync`, usageOf(name), usageOf('dd'), 1.25)
    report(`${name}, 4 GiB, memory`, usageOf(name).mebibytes, 256, ' MiB')
  }
}
