import fs from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { vi } from 'vitest'

const require = createRequire(import.meta.url)
const importNatively: (url: string) => Promise<unknown> = require('./native-import.cjs')

let callCount = 0

/** Runs the built command line in this process, whose folder, arguments and output it borrows until it ends. */
export async function callInThisProcess(entry: string, folder: string, words: string[]) {
  // The chunk does its work as it loads. A new query loads it again, but not the engine that it imports.
  const url = `${chunkOf(entry)}?call=${++callCount}`
  const { argv, exitCode } = process
  const startFolder = process.cwd()
  process.chdir(folder)
  Object.assign(process, { argv: [process.execPath, entry, ...words], exitCode: 0 })
  const [output, error] = [capture(process.stdout), capture(process.stderr)]
  try {
    await importNatively(url)
    const bytes = output.written()
    return { status: process.exitCode, bytes, output: bytes.toString(), error: error.written().toString() }
  } finally {
    output.restore()
    error.restore()
    Object.assign(process, { argv, exitCode })
    process.chdir(startFolder)
  }
}

/** The built entry only imports the chunk that holds its code. */
function chunkOf(entry: string): string {
  const chunk = /^import "(.*\/cli-[^/]*\.js)";$/m.exec(fs.readFileSync(entry, 'utf8'))?.[1]
  if (!chunk) throw new Error(`${entry} does not import the command line as one chunk.`)
  return new URL(chunk, pathToFileURL(entry)).href
}

function capture(stream: NodeJS.WriteStream) {
  const chunks: Buffer[] = []
  const spy = vi.spyOn(stream, 'write').mockImplementation((chunk, onWritten?: unknown) => {
    chunks.push(Buffer.from(chunk))
    if (typeof onWritten === 'function') onWritten()
    return true
  })
  return { written: () => Buffer.concat(chunks), restore: () => spy.mockRestore() }
}
