import { spliced } from '../bytes'

let clock = 0

/** A file as plain arrays: every state that Undo and Redo can reach, and the one on disk. */
export class ModelFile {
  readonly name: string
  saved: Buffer
  bookmarks = 0
  #states: Buffer[]
  #now = 0
  /** For each state, when the step to it was last made, undone or redone. */
  #times = [0]

  constructor(name, bytes) {
    this.name = name
    this.saved = bytes
    this.#states = [bytes]
  }

  get bytes() {
    return this.#states[this.#now]
  }

  get isModified() {
    return this.bytes !== this.saved
  }

  get canUndo() {
    return this.#now > 0
  }

  get canRedo() {
    return this.#now < this.#states.length - 1
  }

  /** When the step that Undo or Redo would take was last taken, or 0 if there is none. */
  timeOf(direction) {
    if (direction === 'undo') return this.#times[this.#now]
    return this.canRedo ? this.#times[this.#now + 1] : 0
  }

  /** One undo step. */
  become(bytes) {
    this.#states = [...this.#states.slice(0, ++this.#now), Buffer.from(bytes)]
    this.#times[this.#now] = ++clock
  }

  replace(start, end, inserted = Buffer.alloc(0)) {
    if (end > start || inserted.length > 0) this.become(spliced(this.bytes, start, end, inserted))
  }

  /** A last digit on its own keeps the low half of the byte that it overwrites. */
  typeHex({ start, end }, digits, isInsert) {
    const last = isInsert ? 0 : (this.bytes[start + Math.floor(digits.length / 2)] ?? 0)
    const whole = digits.length % 2 === 0 ? digits : digits + (last % 16).toString(16)
    this.type({ start, end }, Buffer.from(whole, 'hex'), isInsert)
  }

  type({ start, end }, typed, isInsert) {
    this.replace(start, isInsert ? end : start + typed.length, typed)
  }

  undo() {
    if (this.canUndo) this.#times[this.#now--] = ++clock
  }

  redo() {
    if (this.canRedo) this.#times[++this.#now] = ++clock
  }

  save() {
    this.saved = this.bytes
  }
}

/** A tab for each of two files, and one for their comparison. */
export class Model {
  readonly files: ModelFile[]
  readonly tabs: { files: ModelFile[]; isInText: boolean }[]
  active = 2
  isInsert = false
  clipboard: Buffer | undefined

  constructor(left, right) {
    this.files = [left, right]
    this.tabs = [[left], [right], [left, right]].map((files) => ({ files, isInText: false }))
  }

  get tab() {
    return this.tabs[this.active]
  }

  get isComparing() {
    return this.tab.files.length === 2
  }
}
