import path from 'node:path'
import { keepCopyIfSmall } from '#engine/core/document/backup'
import { loadBytes, loadPattern, type SourceOpener } from '#engine/core/document/operands'
import type { Slice } from '#engine/core/document/slice'
import { isInBounds } from '#engine/core/file/confinement'
import { isGarbled, ungarbled } from '#engine/core/file/garbled-names'
import { openSource } from '#engine/core/file/open-source'
import type { Source } from '#engine/core/file/source'
import type { TaskContext } from '#engine/core/task/task-context'
import { loadEncoding } from '#engine/core/text/load-encoding'
import type { Pattern } from '#shared/bytes/pattern'
import type { Codec } from '#shared/text/encodings/codec'
import type { Encoding } from '#shared/text/encodings/encoding'
import type { BaseServices } from '../services/base-services'

/** Bytes that have no path on this machine, such as those of a file that was dropped on a browser. */
export interface Upload {
  readonly name: string
  /** The caller owns one reference to the result. */
  read(task: TaskContext): Promise<Source>
}

/** A path, or an upload. */
export type Input = string | Upload

/** Reads the files that the user picks, drops, or names after `file:`. */
export class Inputs {
  readonly #services: BaseServices

  constructor(services: BaseServices) {
    this.#services = services
  }

  /** Shows a file dialog. Throws Cancelled if the user picks nothing. */
  choose(title: string): Promise<string[]> {
    const { host, preferences } = this.#services
    const [latest] = preferences.recent
    return host.chooseFiles(title, latest && path.dirname(latest))
  }

  /** Keeps the inputs open until `run` has ended. */
  async withSources<T>(inputs: readonly Input[], run: (sources: Source[]) => T | Promise<T>): Promise<T> {
    const sources: Source[] = []
    try {
      for (const input of await withTrueNames(inputs)) {
        const open = (task: TaskContext): Promise<Source> =>
          typeof input === 'string' ? openSource(input, task) : input.read(task)
        sources.push(await this.#services.jobs.run(`Reading ${nameOfInput(input)}`, {}, open))
      }
      return await run(sources)
    } finally {
      await Promise.all(sources.map((source) => source.release()))
    }
  }

  /** Reads a PATTERN that the user typed. */
  loadPattern(text: string, codec: Codec, ignoresCase = false): Promise<Pattern> {
    return this.#withOpener((open) => loadPattern(text, ignoresCase, open, codec))
  }

  /** Reads an encoding by its name, or from a .tbl file. */
  loadEncoding(nameOrPath: string): Promise<Encoding> {
    return this.#withOpener((open) => loadEncoding(nameOrPath, open))
  }

  /** Hands `run` the BYTES that the user typed, which stay readable until it has ended. */
  withBytes<T>(text: string, codec: Codec, run: (bytes: Slice) => Promise<T>): Promise<T> {
    return this.#withOpener(async (open) => {
      const bytes = await loadBytes(text, open, codec)
      await keepCopyIfSmall(bytes)
      return run(bytes)
    })
  }

  async #withOpener<T>(run: (open: SourceOpener) => Promise<T>): Promise<T> {
    const opened: Source[] = []
    try {
      return await run((file) =>
        this.withSources([file], ([source]) => {
          opened.push(source!.retain())
          return source!
        }),
      )
    } finally {
      await Promise.all(opened.map((source) => source.release()))
    }
  }
}

export function nameOfInput(input: Input): string {
  if (typeof input !== 'string') return input.name
  return input === '-' ? 'standard input' : path.basename(input)
}

/** Repairs names that were garbled because they are not UTF-8. It does not look into a folder that is out of bounds. */
export function withTrueNames(inputs: readonly Input[]): Promise<Input[]> {
  return Promise.all(
    inputs.map(async (input) =>
      typeof input === 'string' && isGarbled(input) && (await isInBounds(input)) ? ungarbled(input) : input,
    ),
  )
}
