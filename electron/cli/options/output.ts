import { open } from 'node:fs/promises'
import { type Command, Option } from 'commander'
import type { Slice } from '#engine/core/document/slice'
import { disk } from '#engine/core/file/disk'
import { codeOf, explainFailure, OperationError, unlessMissing } from '#engine/core/file/errors'
import { REPLACEMENT_CHARACTER, systemPathOf } from '#engine/core/file/names'
import type { Source } from '#engine/core/file/source'
import { sameStamp } from '#engine/core/file/stamp'
import { type Consent, type ConsentReason, findTarget } from '#engine/core/file/target'
import type { Sink } from '#engine/core/jobs/job'
import type { Producer } from '#engine/core/jobs/run-job'
import { copyProducer, writeProduced, writeSlice } from '#engine/core/saving/write-file'
import { type NamedSlice, writeFolder } from '#engine/core/saving/write-folder'
import { Cancelled, UserError } from '#shared/errors'
import { runTask } from '../terminal/run-task'
import { printError, standardOutput } from '../terminal/terminal'
import { shiftFrom } from './no-copy'

export interface OutputFlags {
  readonly output?: string
  readonly inPlace?: boolean
  /** Is false with --no-copy. */
  readonly copy?: boolean
  readonly force?: boolean
}

export interface FolderFlags {
  readonly output: string
  readonly force?: boolean
}

const OUTPUT = ['-o, --output <file>', 'where to write; - is standard output'] as const
const FORCE = [
  '-f, --force',
  'replace an existing file, even if its hard links, owner or attributes are lost',
] as const

/** Why a write is refused, and what --force would do. */
const REFUSALS: Record<Exclude<ConsentReason, 'write-protection'>, { reason: string; forced: string }> = {
  'hard-links': {
    reason: 'it has other hard links, which would keep the old bytes',
    forced: 'break the link',
  },
  metadata: { reason: 'not all of its permissions and attributes can be kept', forced: 'write it anyway' },
  owner: { reason: 'its owner or group cannot be kept', forced: 'make it yours' },
}

export function withOutputFile(command: Command): Command {
  return command.requiredOption(...OUTPUT).option(...FORCE)
}

/** For a command whose result is a new version of its input. */
export function withOutput(command: Command): Command {
  return command
    .option(...OUTPUT)
    .addOption(new Option('--in-place', 'change the file itself').conflicts('output'))
    .option('--no-copy', 'with --in-place, move bytes within the file; it is unusable until that ends')
    .option(...FORCE)
    .hook('preAction', () => {
      const { output, inPlace, copy } = command.opts<OutputFlags>()
      if (output === undefined && !inPlace) throw new UserError('Say where to write: -o OUT, or --in-place.')
      if (copy === false && !inPlace) throw new UserError('--no-copy goes with --in-place.')
    })
}

/** Writes `content`, which was made from the whole of `input` or from a part, to where the flags say. */
export function writeOutput(
  content: Slice | Producer,
  input: Source,
  extent: 'whole' | 'part',
  flags: OutputFlags,
): Promise<void> {
  const name = flags.output ?? input.path
  if (flags.output === '-')
    return explainFailure('write to standard output', () => stream(content, standardOutput))
  if (flags.inPlace && input.kind !== 'file')
    throw new UserError(`--in-place needs a regular file, and ${name} is not one.`)

  return explainFailure(`write ${name}`, async () => {
    const stats = await unlessMissing(disk.stat(name))
    if (stats?.isFIFO() || stats?.isCharacterDevice()) return streamToPath(content, name)

    if (!stats && name.includes(REPLACEMENT_CHARACTER))
      printError(
        `warning: ${name} has U+FFFD in it. If it was given with bytes that are not UTF-8, those were lost on the way here.`,
      )
    const target = await findTarget(name)
    if (flags.inPlace && !sameStamp(target.stamp, input.stamp))
      throw new OperationError('another program changed it in the meantime')
    if (stats?.isFile() && !flags.inPlace && !flags.force)
      throw new OperationError('it exists. Add --force to replace it')
    const consent = consentTo(name, flags.force)
    await runTask((task) => {
      const options = { ...task, consent, origin: input, extent, shift: shiftFrom(flags) }
      return typeof content === 'function'
        ? writeProduced(content, target, options)
        : writeSlice(content, target, options)
    })
  })
}

/** Writes parts of `input` into the folder that the flags name. */
export function writeOutputFolder(
  files: readonly NamedSlice[],
  input: Source,
  { output, force }: FolderFlags,
): Promise<void> {
  if (output === '-') throw new UserError('These are several files, so -o needs a folder.')
  const consentToReplace = ([name]: readonly string[]): Promise<void> =>
    force
      ? Promise.resolve()
      : Promise.reject(new OperationError(`${name} exists. Add --force to replace it`))
  return explainFailure(`write to ${output}`, () =>
    runTask((task) =>
      writeFolder(output, files, {
        ...task,
        origin: input,
        consentToReplace,
        consentFor: (name) => consentTo(name, force),
      }),
    ),
  )
}

function consentTo(name: string, isForced = false): Consent {
  return async (loss, consequences = []) => {
    if (loss === 'write-protection')
      printError(`warning: ${name} is read-only, and is being overwritten anyway.`)
    else if (!isForced) {
      const { reason, forced } = REFUSALS[loss]
      const details = consequences.length > 0 ? ` (${consequences.join('; ')})` : ''
      throw new OperationError(`${reason}${details}. Add --force to ${forced}`)
    }
  }
}

async function stream(content: Slice | Producer, output: Sink): Promise<void> {
  await runTask((task) => (typeof content === 'function' ? content : copyProducer(content))(output, task))
}

async function streamToPath(content: Slice | Producer, name: string): Promise<void> {
  const pipe = await open(systemPathOf(name), 'w')
  try {
    await stream(content, { write: (bytes) => pipe.writeFile(bytes) })
  } catch (error) {
    throw codeOf(error) === 'EPIPE' ? new Cancelled() : error
  } finally {
    await pipe.close()
  }
}
