import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import * as v from 'valibot'
import { folderPath } from '#engine/core/file/app-folders'
import { logAndContinue } from '#engine/core/file/error-log'
import type { OpenDocument } from '../documents/open-document'
import { StoredJson } from '../services/stored-json'

const VERSION = 1
/** The files that were changed longest ago are forgotten first. */
const MAX_FILES = 1000

// A note's value is checked only when it is recalled, so one that a later release wrote cannot cost the rest.
const entrySchema = v.object({
  path: v.string(),
  /** Tells a firmware image from the text that it was imported from, which has the same path. */
  type: v.optional(v.string()),
  notes: v.record(v.string(), v.unknown()),
})
const fileSchema = v.object({ version: v.literal(VERSION), files: v.array(entrySchema) })

type Entry = v.InferOutput<typeof entrySchema>
type Notes = Entry['notes']

/**
 * What the window remembers about each file, in files.json: named notes, such as its cursor or its encoding.
 * The command line never reads it. Failing to store it is only logged, since no work is lost.
 */
export class FileMemory {
  readonly #stored = new StoredJson({
    file: path.join(folderPath('state'), 'files.json'),
    noun: 'notes on files',
    schema: fileSchema,
    initial: { version: VERSION, files: [] },
    report: logAndContinue('keep the notes on files'),
  })
  /** A document keeps its notes while it has no path, and takes them along when it is saved under another. */
  readonly #notes = new WeakMap<OpenDocument, Notes>()

  load(): Promise<void> {
    return this.#stored.load()
  }

  recall<Value>(
    file: OpenDocument,
    name: string,
    schema: v.GenericSchema<unknown, Value>,
  ): Value | undefined {
    const { success, output } = v.safeParse(schema, this.#notesOf(file)[name])
    return success ? output : undefined
  }

  /** A note of undefined is forgotten. */
  remember(file: OpenDocument, changes: Notes): void {
    const all = Object.entries({ ...this.#notesOf(file), ...changes })
    this.#notes.set(file, Object.fromEntries(all.filter(([, value]) => value !== undefined)))
    this.#store(file)
  }

  flush(): Promise<void> {
    return this.#stored.flush()
  }

  #notesOf(file: OpenDocument): Notes {
    const known = this.#notes.get(file)
    if (known) return known
    const notes = this.#storedNotesOf(file)
    this.#notes.set(file, notes)
    file.document.listen(({ kind }) => kind === 'saved' && this.#store(file))
    return notes
  }

  #storedNotesOf({ backing: { knownPath, typeName } }: OpenDocument): Notes {
    return this.#stored.value.files.find((entry) => isEntryOf(entry, knownPath, typeName))?.notes ?? {}
  }

  #store(file: OpenDocument): void {
    const { knownPath, typeName } = file.backing
    const notes = this.#notesOf(file)
    if (knownPath === undefined || isDeepStrictEqual(notes, this.#storedNotesOf(file))) return
    const own = Object.keys(notes).length > 0 ? [{ path: knownPath, type: typeName, notes }] : []
    this.#stored.update((stored) => ({
      ...stored,
      files: [...own, ...stored.files.filter((entry) => !isEntryOf(entry, knownPath, typeName))].slice(
        0,
        MAX_FILES,
      ),
    }))
  }
}

function isEntryOf(entry: Entry, file: string | undefined, type: string | undefined): boolean {
  return entry.path === file && entry.type === type
}
