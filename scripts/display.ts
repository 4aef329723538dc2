import { spawnSync } from 'node:child_process'
import { hasDisplay } from '../electron/cli/electron-binary'

/** Words that run a command on a display: a virtual one if possible, so that windows do not take the user's focus. */
export function onDisplay(words: readonly string[]): string[] | undefined {
  const hasXvfb = process.platform === 'linux' && spawnSync('xvfb-run', ['--help']).status === 0
  if (hasXvfb) return ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1200x24', ...words]
  return hasDisplay() ? [...words] : undefined
}

/** Runs the current script again on a virtual display, and exits, unless there is a display already. */
export function ensureDisplay(): void {
  if (hasDisplay()) return
  const [command, ...words] =
    onDisplay([process.execPath, ...process.execArgv, ...process.argv.slice(1)]) ?? []
  if (command === undefined) throw new Error('This needs a display, or xvfb-run.')
  process.exit(spawnSync(command, words, { stdio: 'inherit' }).status ?? 1)
}
