import type { Folder } from '#tests/folder'
import { copyingWithDd, GIB, HEXWRIGHT, measure, race, writeNoise, writing } from './measure'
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
}
