import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import type { Folder } from '#tests/folder'
import { findTool } from '#tests/tools'
import {
  copyingWithDd,
  GIB,
  HEXWRIGHT,
  measure,
  MIB,
  noiseFrom,
  race,
  type Usage,
  writeNoise,
  writing,
} from './measure'
import { report, reportTime } from './report'

const DATA_BYTES = 4 * MIB
const ISLANDS = 64
const INSERTED_BYTES = 100

/** Two versions of a file of evenly spaced islands. In the second, one island has grown and one has changed. */
function writeVersions(folder: Folder, size: number): [string, string] {
  const noise = noiseFrom('islands')
  const islands = Array.from({ length: ISLANDS }, (_, index): [number, Buffer] => [
    index * (size / ISLANDS),
    noise(DATA_BYTES / ISLANDS),
  ])
  const [grown, changed] = [ISLANDS / 4, ISLANDS / 2]
  const edited = islands.map(([offset, bytes], index): [number, Buffer] => {
    if (index === grown) return [offset, Buffer.concat([noise(INSERTED_BYTES), bytes])]
    const content = index === changed ? Buffer.from(bytes).fill('changed', 1000, 1050) : bytes
    return [index > grown ? offset + INSERTED_BYTES : offset, content]
  })
  return [
    folder.sparse(`${size}.a`, size, islands),
    folder.sparse(`${size}.b`, size + INSERTED_BYTES, edited),
  ]
}

export async function benchHoles(folder: Folder): Promise<void> {
  const [huge, small] = [writeVersions(folder, 32 * GIB), writeVersions(folder, 8 * MIB)]
  const output = folder.path('output')
  const jobs: Record<string, (versions: [string, string]) => () => Usage> = {
    diff: (versions) => () => measure([...HEXWRIGHT, 'diff', '--json', ...versions]),
    find:
      ([file]) =>
      () =>
        measure([...HEXWRIGHT, 'find', file, 'text:MAGICNUMBER']),
    cut: ([file]) =>
      writing(output, [...HEXWRIGHT, 'cut', file, '--from', '1000', '--length', '54', '-o', output]),
  }
  for (const [name, runOn] of Object.entries(jobs)) {
    const usageOf = await race(5, { huge: runOn(huge), small: runOn(small) })
    reportTime(`${name}, 4 MiB in 32 GiB, against in 8 MiB`, usageOf('huge'), usageOf('small'), 5)
    report(`${name}, 4 MiB in 32 GiB, memory`, usageOf('huge').mebibytes, 256, ' MiB')
  }
}

export async function benchCloning(folder: Folder): Promise<void> {
  if (process.getuid?.() !== 0 || !findTool('mkfs.xfs'))
    return console.log('Skipping cloning, which needs root and mkfs.xfs.')
  const [image, mountPoint] = [folder.sparse('image', 10 * GIB), folder.path('xfs')]
  fs.mkdirSync(mountPoint)
  execFileSync('mkfs.xfs', ['-q', '-m', 'reflink=1', image])
  execFileSync('mount', ['-o', 'loop', image, mountPoint])
  try {
    const input = writeNoise(folder.path('xfs/input'), 4 * GIB)
    const output = folder.path('xfs/output')
    const usageOf = await race(3, {
      dd: copyingWithDd(input, output),
      cut: writing(output, [...HEXWRIGHT, 'cut', input, '--from', '1M', '--length', '4K', '-o', output]),
      extract: writing(output, [...HEXWRIGHT, 'extract', input, '--from', '4K', '-o', output]),
    })
    for (const name of ['cut', 'extract'] as const) {
      reportTime(`${name} blocks, 4 GiB on XFS, against dd conv=fsync`, usageOf(name), usageOf('dd'), 0.2)
      report(`${name} blocks, 4 GiB on XFS, memory`, usageOf(name).mebibytes, 256, ' MiB')
    }
  } finally {
    execFileSync('umount', [mountPoint])
  }
}
