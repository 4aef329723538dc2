import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { realpathSync } from 'node:fs'
import path from 'node:path'
import { disk, flags } from '#engine/file/disk'
import { attempt, Fault } from '#engine/file/faults'
import { repairInterruptedSaves } from '#engine/file/repair'
import { UserError } from '#shared/errors'
import { findElectron, hasDisplay, sandboxSwitches } from './electron-binary'
import { complain } from './terminal'

/** Starts the window on some files, and waits until its process ends. */
export async function launchWindow(switches: readonly string[], files: readonly string[]): Promise<void> {
  for (const notice of await repairInterruptedSaves()) complain(notice)
  for (const file of files) if (file !== '-') await attempt(`open ${file}`, () => checkReadable(file))
  if (!hasDisplay())
    throw new UserError('There is no display to open a window on. See --help for what works without one.')

  const root = path.resolve(realpathSync(process.argv[1] ?? ''), '../../..')
  // Standard input and a shell's `<(…)` are descriptors of ours, which a window that is already running cannot reach.
  const descriptors = files
    .flatMap((file) =>
      file === '-' || file === '/dev/stdin' ? '0' : (/^\/dev\/fd\/(\d+)$/.exec(file)?.[1] ?? []),
    )
    .map(Number)
  const stdio = Array.from({ length: Math.max(2, ...descriptors) + 1 }, (_, number) =>
    number <= 2 || descriptors.includes(number) ? number : 'ignore',
  )
  const words = [
    ...sandboxSwitches(),
    root,
    ...switches,
    ...(descriptors.length > 0 ? ['--alone'] : []),
    '--',
    ...files,
  ]
  // Set by editors that are built on Electron, it would make ours a plain Node.
  const { ELECTRON_RUN_AS_NODE: _unwanted, ...env } = process.env
  const child = spawn(await findElectron(root), words, { env, stdio })
  await once(child, 'exit')
  if (child.exitCode !== 0)
    throw new UserError(`The window ended with ${child.signalCode ?? `status ${child.exitCode}`}.`)
}

async function checkReadable(file: string): Promise<void> {
  await disk.access(file, flags.R_OK)
  if ((await disk.stat(file)).isDirectory()) throw new Fault('it is a folder')
}
