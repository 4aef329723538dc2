import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { rangeAt } from '#shared/range'
import { readRange } from '../document/read-range'
import { type Slice, sourcesOf } from '../document/slice'
import { syncFolder } from '../file/app-folders'
import { checkInBounds } from '../file/confinement'
import { disk } from '../file/disk'
import { logAndContinue } from '../file/error-log'
import { OperationError, tolerating, unlessMissing } from '../file/errors'
import { writeExactly } from '../file/exact-io'
import { checkSpace } from '../file/free-space'
import { absolutePathOf } from '../file/names'
import { isAbandoned, processTag } from '../file/process-tag'
import type { Source } from '../file/source'
import { withRetained } from '../file/source-refs'
import { type Consent, isWriteProtected } from '../file/target'
import { FileSink } from '../jobs/file-sink'
import type { FileOutput } from '../jobs/protocol'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import { prepareReplacement } from './metadata/keep-metadata'
import { modeOfNewFile } from './metadata/new-file-mode'
import { maxHoleBytes, spaceToCopy } from './space-to-copy'
import { copyProducer } from './write-file'
import type { WriteHooks } from './write-hooks'

const STAGE_PREFIX = '.hexwright-'
/** A file up to this size is not worth a job. Many are written at once, so that they share the wait for the disk. */
const SMALL_FILE_BYTES = 2 ** 20
const MAX_CONCURRENT_WRITES = 16

export interface NamedSlice {
  readonly name: string
  readonly content: Slice
}

export interface FolderOptions extends TaskContext, Pick<WriteHooks, 'beforeCommitting'> {
  /** The file that the slices are parts of. */
  readonly origin: Source | undefined
  /** Is given the names that are taken already. Resolves if those files may be replaced, and throws otherwise. */
  readonly consentToReplace: (names: readonly string[]) => Promise<unknown>
  /** Asks before one of the files is replaced although it is write-protected, or has metadata that cannot be kept. */
  readonly consentFor: (name: string) => Consent
}

/** Writes files into a folder, which is created if need be. None appears there until all are whole. */
export async function writeFolder(
  folder: string,
  files: readonly NamedSlice[],
  options: FolderOptions,
): Promise<void> {
  await checkInBounds(folder)
  const present = new Set((await unlessMissing(disk.readdir(folder))) ?? [])
  const taken = files.map(({ name }) => name).filter((name) => present.has(name))
  const writeProtected: string[] = []
  for (const name of taken) {
    const stats = await unlessMissing(disk.stat(path.join(folder, name)))
    if (stats?.isFile() === false) throw new OperationError(`${name} is not a regular file`)
    if (stats && isWriteProtected(stats)) writeProtected.push(name)
  }
  if (taken.length > 0) await options.consentToReplace(taken)
  for (const name of writeProtected) await options.consentFor(name)('write-protection')
  for (const name of present)
    if (name.startsWith(STAGE_PREFIX) && name.endsWith('.parts') && (await isAbandoned(name)))
      await remove(path.join(folder, name))

  const created = await disk.mkdir(absolutePathOf(folder), { recursive: true })
  const stage = path.join(
    folder,
    `${STAGE_PREFIX}${await processTag()}-${randomBytes(4).toString('hex')}.parts`,
  )
  try {
    await disk.mkdir(stage, { mode: 0o700 })
    await withRetained(new Set(files.flatMap(({ content }) => [...sourcesOf(content)])), () =>
      fill(stage, files, new Set(taken), options),
    )
    await options.beforeCommitting?.()
    throwIfCancelled(options)
    for (const { name } of files) await disk.rename(path.join(stage, name), path.join(folder, name))
    await remove(stage)
    await syncFolder(folder)
  } catch (error) {
    await remove(stage)
    if (created !== undefined) await removeEmpty(absolutePathOf(folder), created)
    throw error
  }
}

async function fill(
  stage: string,
  files: readonly NamedSlice[],
  taken: ReadonlySet<string>,
  options: FolderOptions,
): Promise<void> {
  const total = files.reduce((sum, { content }) => sum + content.length, 0)
  const contents = files.map(({ content }) => content)
  await checkSpace(stage, await spaceToCopy(contents, stage, options))
  const mode = await modeOfNewFile(options.origin, 'part')
  let finished = 0

  const write = async ({ name, content }: NamedSlice): Promise<void> => {
    throwIfCancelled(options)
    const onProgress: TaskContext['onProgress'] = ({ done, total: all = 1 }) =>
      options.onProgress?.({ done: finished + (done / all) * content.length, total })
    const [staged, replaced] = [path.join(stage, name), path.join(path.dirname(stage), name)]
    // A link that leads nowhere has a name, and nothing to keep.
    const isReplacing = taken.has(name) && (await unlessMissing(disk.stat(replaced))) !== undefined
    const descriptor = await disk.open(staged, 'wx', isReplacing ? 0o600 : mode)
    try {
      const finishMetadata = isReplacing
        ? await prepareReplacement({ descriptor, path: staged }, replaced, options.consentFor(name))
        : undefined
      const output = { descriptor, sparse: maxHoleBytes(content) > 0 }
      if (content.length <= SMALL_FILE_BYTES) await writeSmallFile(content, output)
      else await copyProducer(content)(output, { ...options, onProgress })
      await finishMetadata?.()
      await disk.fsync(descriptor)
    } finally {
      await disk.close(descriptor)
    }
    options.onProgress?.({ done: (finished += content.length), total })
  }

  for (const file of files) if (file.content.length > SMALL_FILE_BYTES) await write(file)
  const small = files.filter(({ content }) => content.length <= SMALL_FILE_BYTES)
  for (let start = 0; start < small.length; start += MAX_CONCURRENT_WRITES) {
    const writes = small.slice(start, start + MAX_CONCURRENT_WRITES).map(write)
    await Promise.allSettled(writes)
    await Promise.all(writes)
  }
}

async function writeSmallFile(content: Slice, output: FileOutput): Promise<void> {
  const bytes = await readRange(content, rangeAt(0, content.length))
  if (!output.sparse) return writeExactly(output.descriptor, 0, bytes)
  const sink = new FileSink(output)
  await sink.write(bytes)
  await sink.finish()
}

function remove(folder: string): Promise<void> {
  return disk.rm(folder, { recursive: true, force: true })
}

/** Removes a folder and those above it, up to `top`, as far as they are empty. */
async function removeEmpty(folder: string, top: string): Promise<void> {
  await tolerating(['ENOTEMPTY'], disk.rmdir(folder)).catch(logAndContinue('remove an empty folder'))
  if (folder.length > top.length) await removeEmpty(path.dirname(folder), top)
}
