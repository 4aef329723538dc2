import path from 'node:path'
import type * as v from 'valibot'
import { disk } from '#engine/core/file/disk'
import { logAndContinue, logError } from '#engine/core/file/error-log'
import { explainFailure, unlessMissing } from '#engine/core/file/errors'
import { setAside, sweepTemporaries, writePrivately } from '#engine/core/file/private-files'
import { UserError } from '#shared/errors'
import { SerialQueue } from '#shared/serial-queue'
import { parseJson } from './parse-json'

interface StoredJsonOptions<Value> {
  readonly file: string
  /** What to call its content in a message. It is a plural, such as `settings`. */
  readonly noun: string
  readonly schema: v.GenericSchema<unknown, Value>
  readonly initial: Value
  /** Is given each failure to read or write. */
  readonly report: (error: unknown) => void
}

/** A JSON file that several windows may share. One that cannot be understood is set aside, never overwritten. */
export class StoredJson<Value> {
  value: Value
  readonly #options: StoredJsonOptions<Value>
  readonly #writes = new SerialQueue()

  constructor(options: StoredJsonOptions<Value>) {
    this.#options = options
    this.value = options.initial
  }

  async load(): Promise<void> {
    const { file, noun, report } = this.#options
    await sweepTemporaries(path.dirname(file)).catch(logAndContinue(`remove temporary ${noun}`))
    await explainFailure(`read the ${noun}`, async () => (this.value = await this.#read())).catch(report)
  }

  /** Another window may have written the file since, so the change is made again to what it holds now. */
  update(change: (value: Value) => Value): void {
    const { file, noun, report } = this.#options
    this.value = change(this.value)
    const write = async (): Promise<void> =>
      writePrivately(file, Buffer.from(`${JSON.stringify(change(await this.#read()), undefined, 2)}\n`))
    this.#writes.run(() => explainFailure(`store the ${noun}`, write)).catch(report)
  }

  flush(): Promise<void> {
    return this.#writes.drain()
  }

  async #read(): Promise<Value> {
    const { file, noun, schema, initial, report } = this.#options
    const bytes = await unlessMissing(disk.readFile(file))
    if (!bytes) return initial
    try {
      return parseJson(bytes, schema)
    } catch (error) {
      logError(`read the ${noun}`, error)
      const aside = await setAside(file)
      report(
        new UserError(
          `The ${noun} were damaged, or are from a newer Hexwright. They were set aside as ${aside}.`,
        ),
      )
      return initial
    }
  }
}
