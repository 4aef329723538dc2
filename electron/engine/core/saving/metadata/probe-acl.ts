import { text } from 'node:stream/consumers'

/** Whether a file has an access control list, as `ls` sees it. Undefined if that cannot be found out. */
export async function probeAcl(descriptor: number, path: string): Promise<boolean | undefined> {
  if (process.platform === 'win32') return undefined
  const { spawn } = await import('node:child_process')
  // A name that is not UTF-8 cannot be an argument, so on Linux the file goes by a descriptor.
  const file = process.platform === 'linux' ? '/dev/fd/3' : path
  // On macOS, the mark for attributes hides the one for a list, but -e prints the entries.
  const options = process.platform === 'darwin' ? '-ldnLe' : '-ldnL'
  const child = spawn('ls', [options, '--', file], { stdio: ['ignore', 'pipe', 'ignore', descriptor] })
  const status = new Promise((resolve) => child.on('error', resolve).on('close', resolve))
  const listing = child.stdout ? await text(child.stdout) : ''
  return (await status) === 0 ? /^\S{10}\+|\n +0: /.test(listing) : undefined
}
