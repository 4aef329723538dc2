import fs from 'node:fs'
import path from 'node:path'
import { vi } from 'vitest'
import { disk } from '#engine/core/file/disk'

const SECTOR = 512

/**
 * Records what the engine does to the files of some folders, and can then put those folders as a crash would have
 * left them. What was synced is kept. Of the rest, a power cut keeps any sectors and any changes of size or of name,
 * each whatever became of the others. A file's name is synced with its folder, not with the file.
 */
export class SimulatedDisk {
  events = []
  readonly #folders: string[]
  readonly #initial = new Map<string, { id: number; bytes: Buffer }>()
  #lastId = 0

  constructor(folders) {
    this.#folders = folders
    for (const file of this.#list())
      this.#initial.set(file, { id: ++this.#lastId, bytes: fs.readFileSync(file) })
  }

  /** Adds what `run` does to `events`. */
  async record(run) {
    const { names } = this.#replay(this.events, () => true)
    const opened = new Map()
    const note = (event) => this.events.push(event)
    const rename = (changes) => {
      for (const [name, id] of changes) {
        if (id === undefined) names.delete(name)
        else names.set(name, id)
      }
      note({ kind: 'names', folder: path.dirname(changes[0][0]), changes })
    }
    const onFile = (descriptor, event) =>
      typeof opened.get(descriptor) === 'number' && note({ id: opened.get(descriptor), ...event })
    const write = (count, descriptor, bytes, offset) =>
      onFile(descriptor, { kind: 'write', offset, bytes: Buffer.from(bytes.subarray(0, count)) })
    // A sync covers only what had been done when it began.
    const sync = (_, descriptor, began) =>
      opened.has(descriptor) && note({ kind: 'sync', of: opened.get(descriptor), began })
    const observers = {
      open: (descriptor, file) => {
        opened.delete(descriptor)
        if (this.#folders.includes(file)) opened.set(descriptor, file)
        if (!this.#folders.includes(path.dirname(file))) return
        if (!names.has(file)) rename([[file, ++this.#lastId]])
        opened.set(descriptor, names.get(file))
      },
      write,
      writeSync: write,
      ftruncate: (_, descriptor, size) => onFile(descriptor, { kind: 'resize', size }),
      fsync: sync,
      fdatasync: sync,
      rename: (_, from, to) =>
        names.has(from) &&
        rename([
          [from, undefined],
          [to, names.get(from)],
        ]),
      unlink: (_, file) => names.has(file) && rename([[file, undefined]]),
    }
    const spies = Object.entries(observers).map(([name, observe]) => {
      const real = disk[name]
      return vi.spyOn(disk, name).mockImplementation((...args) => {
        const began = this.events.length
        const observed = (result) => (observe(result, ...args, began), result)
        if (name === 'writeSync') return observed(real(...args))
        // A real sync would only take time.
        return (observe === sync ? Promise.resolve() : real(...args)).then(observed)
      })
    })
    try {
      return await run()
    } finally {
      for (const spy of spies) spy.mockRestore()
    }
  }

  /** The process dies after these events. What it had not synced is still there, and still at risk. */
  kill(events) {
    this.events = [...events]
    this.#show(this.#replay(events, () => true))
  }

  /** The power fails after these events. `keeps` is asked of each unsynced sector, size and name. */
  cutPower(events, keeps) {
    const { names, contents } = this.#replay(events, keeps)
    this.#show({ names, contents })
    return new SimulatedDisk(this.#folders)
  }

  #replay(events, keeps) {
    const names = new Map([...this.#initial].map(([file, { id }]) => [file, id]))
    const contents = new Map([...this.#initial.values()].map(({ id, bytes }) => [id, Buffer.from(bytes)]))
    const resize = (id, size) => contents.set(id, Buffer.concat([contents.get(id) ?? Buffer.alloc(0)], size))
    for (const [index, event] of events.entries()) {
      const isSynced = events.some(
        ({ kind, of, began }) => kind === 'sync' && of === (event.id ?? event.folder) && began > index,
      )
      const isKept = () => isSynced || keeps()
      if (event.kind === 'resize' && isKept()) resize(event.id, event.size)
      if (event.kind === 'names' && isKept())
        for (const [name, id] of event.changes) {
          if (id === undefined) names.delete(name)
          else names.set(name, id)
        }
      if (event.kind !== 'write') continue
      const { id, offset, bytes } = event
      for (let start = 0, end = 0; start < bytes.length; start = end) {
        end = Math.min(bytes.length, start + SECTOR - ((offset + start) % SECTOR))
        if (!isKept()) continue
        if ((contents.get(id)?.length ?? 0) < offset + end)
          resize(id, isSynced ? offset + bytes.length : offset + end)
        bytes.copy(contents.get(id), offset + start, start, end)
      }
    }
    return { names, contents }
  }

  /** Files are written over where they are, so that they keep their inodes. */
  #show({ names, contents }) {
    for (const file of this.#list()) if (!names.has(file)) fs.rmSync(file)
    for (const [file, id] of names) {
      const bytes = contents.get(id) ?? Buffer.alloc(0)
      fs.writeFileSync(file, bytes, { flag: fs.existsSync(file) ? 'r+' : 'w' })
      fs.truncateSync(file, bytes.length)
    }
  }

  #list() {
    return this.#folders.flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))
  }
}
