import { fileURLToPath } from 'node:url'
import { absolutePathOf, percentDecode } from '#engine/core/file/names'
import type { Launch } from '#workspace/core/opening/opener'

/** Picks our words from among Chromium's switches. `hasAppPath` is for a stock Electron, which is told what to run. */
export function parseLaunch(argv: readonly string[], hasAppPath: boolean): Launch {
  const divider = argv.includes('--') ? argv.indexOf('--') : argv.length
  const before = argv.slice(1, divider)
  const plain = before.filter((word, index) => !word.startsWith('-') && before[index - 1] !== '-r')
  const after = argv.slice(divider + 1)
  const files = [
    ...plain.slice(hasAppPath ? 1 : 0).map(fromLauncher),
    ...(before.includes('--percent-encoded') ? after.map(percentDecode) : after),
  ]
  const isComparison = before.includes('--compare')
  return {
    paths: files.map((file) => (file === '-' ? file : absolutePathOf(file))),
    isComparison,
    isReadOnly: before.includes('--read-only'),
    isAlone: isComparison || before.includes('--alone'),
  }
}

/** A desktop's launcher may give a file as a URL. Any other word stays as it is, to be opened or reported by name. */
function fromLauncher(word: string): string {
  try {
    return word.startsWith('file:/') ? fileURLToPath(word) : word
  } catch (error) {
    // Its bytes are not UTF-8.
    return error instanceof URIError ? percentDecode(new URL(word).pathname) : word
  }
}
