// Runs the benchmarks that are named on the command line, or all of them.
import os from 'node:os'
import { Folder } from '#tests/folder'
import { ensureDisplay } from '../scripts/display'
import { benchChanges } from './changes'
import { benchCopy } from './copy'
import { benchDiff, benchPrograms, benchScaling } from './diff'
import { benchEditing, benchSaving } from './editing'
import { benchCloning, benchHoles } from './holes'
import { benchLoad } from './load'
import { benchMemory } from './memory'
import { benchFind, benchHash, benchRewrite } from './reshape'
import { benchScan } from './scan'
import { benchStrings } from './strings'
import { benchStructure } from './structure'
import { benchOpening, benchScrolling } from './window'

const BENCHMARKS: Partial<Record<string, (folder: Folder) => Promise<void>>> = {
  opening: benchOpening,
  scrolling: benchScrolling,
  load: benchLoad,
  copy: benchCopy,
  holes: benchHoles,
  cloning: benchCloning,
  editing: benchEditing,
  saving: benchSaving,
  memory: benchMemory,
  diff: benchDiff,
  programs: benchPrograms,
  changes: benchChanges,
  scaling: benchScaling,
  find: benchFind,
  strings: benchStrings,
  rewrite: benchRewrite,
  hash: benchHash,
  structure: benchStructure,
  scan: benchScan,
}

ensureDisplay()
console.log(
  `${os.cpus().length} × ${os.cpus()[0]?.model}, ${Math.round(os.totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
)
const names = process.argv.slice(2)
for (const name of names.length > 0 ? names : Object.keys(BENCHMARKS)) {
  const benchmark = BENCHMARKS[name]
  if (!benchmark)
    throw new Error(`There is no benchmark ${name}. There are: ${Object.keys(BENCHMARKS).join(', ')}.`)
  const folder = new Folder()
  await benchmark(folder).finally(() => folder.remove())
}
