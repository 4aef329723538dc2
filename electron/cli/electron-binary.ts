import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { promisify } from 'node:util'
import { UserError } from '#shared/errors'

const DOWNLOAD_MS = 180_000

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/**
 * The path of the Electron that `root` depends on. Its package downloads the binary when first
 * required, and would wait for ever on a dead network, so that happens in a child with a deadline.
 */
export async function findElectron(root: string): Promise<string> {
  const found = await promisify(execFile)(process.execPath, ['--print', 'require("electron")'], {
    cwd: root,
    timeout: DOWNLOAD_MS,
  })
    .then(({ stdout }) => stdout.trim().split('\n').at(-1))
    .catch(() => undefined)
  if (found !== undefined && existsSync(found)) return found
  throw new UserError(
    'Electron could not be downloaded. Check the network, or set ELECTRON_OVERRIDE_DIST_PATH to a folder that holds it.',
  )
}

/** Chromium refuses to run its sandbox as root. */
export function sandboxSwitches(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : []
}
