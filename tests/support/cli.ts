import { spawn, spawnSync } from 'node:child_process'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import { Folder } from './folder'
import { callInThisProcess } from './same-process-cli'

export const CLI = path.resolve('out/cli/hexwright.js')

/** A folder of its own, and ways to run the built command line in it. */
export function startShell(folder = new Folder()) {
  onTestFinished(() => folder.remove())
  const execute = (command, words, options = {}) => {
    const { status, stdout, stderr, error } = spawnSync(command, words, {
      cwd: folder.root,
      maxBuffer: 2 ** 28,
      ...options,
    })
    if (error) throw error
    return { status, bytes: stdout, output: stdout.toString(), error: stderr.toString() }
  }
  return {
    folder,
    execute,
    run: (...words) => execute(process.execPath, [CLI, ...words]),
    /**
     * Like `run`, but in the test's own process, so that calls share compiled code and workers. Await one before the
     * next. Standard input and signals need a process of their own, and each command and flag should keep a `run`.
     */
    call: (...words) => callInThisProcess(CLI, folder.root, words),
    start: (...words) => spawn(process.execPath, [CLI, ...words], { cwd: folder.root }),
    /** It cannot find holes, so that a job on a huge sparse file lasts until it is stopped. */
    startReadingHoles: (...words) =>
      spawn(process.execPath, [CLI, ...words], {
        cwd: folder.root,
        env: { ...process.env, HEXWRIGHT_NO_NATIVE: '1' },
      }),
    /** Runs a script in which `hexwright` is a command. A test that does must ask `hasShell` first. */
    bash: (script) =>
      execute('bash', [
        '-c',
        `set -o pipefail; hexwright() { "$0" '${CLI}' "$@"; }; ${script}`,
        process.execPath,
      ]),
  }
}
