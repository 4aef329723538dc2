import { Alignment } from '#engine/diff/alignment'
import { mirrorHunks } from '#engine/diff/hunks'
import { afterChange, afterSettling, nextUnsettled, unsettledAlignment } from '#engine/diff/revise'
import type { Change } from '#engine/document/change'
import { subslice } from '#engine/document/slice'
import { attempt } from '#engine/file/faults'
import { runJob } from '#engine/jobs/run'
import { throwIfCancelled, type Work } from '#engine/jobs/work'
import type { CellWindow } from '#shared/cells'
import type { DiffMode, Side } from '#shared/comparison'
import type { Range } from '#shared/range'
import type { ComparisonTabState } from '#shared/state'
import type { FileDocument } from '../file-document'
import type { Jobs } from '../jobs'
import type { Messages } from '../messages'
import type { Moment } from '../pane-cells'
import type { Tab } from '../tab'
import { type Compared, isRough, readAlignedPanes } from './cells'

const SIDES: readonly Side[] = [0, 1]

export interface Services {
  readonly jobs: Jobs
  readonly messages: Messages
  readonly onChange: () => void
}

/** Two documents, kept aligned while either is edited. */
export class ComparisonTab implements Tab {
  readonly id: number
  files: readonly [FileDocument, FileDocument]
  #mode: DiffMode = 'aligned'
  #alignment = unsettledAlignment(0, 0)
  /** The size of side A as the alignment knows it, which lags while a step's changes are taken in. */
  #aSize = 0
  #version = 0
  #layout = 0
  #settling: AbortController | undefined
  readonly #services: Services
  readonly #listeners: (() => void)[]

  constructor(id: number, files: readonly [FileDocument, FileDocument], services: Services) {
    this.id = id
    this.files = files
    this.#services = services
    this.#listeners = [...new Set(files)].map((file) =>
      file.document.listen((changes) => this.#follow(file, changes)),
    )
    this.compareIn('aligned')
  }

  get compared(): Compared {
    const momentOf = ({ document: { content, origin } }: FileDocument): Moment => ({ content, origin })
    return { alignment: this.#alignment, sides: [momentOf(this.files[0]), momentOf(this.files[1])] }
  }

  get cells(): number {
    return this.#aSize + this.#alignment.totals().added
  }

  get state(): ComparisonTabState {
    const alignment = this.#alignment
    const isReady = !alignment.unsettled.some((index) => isRough(this.compared, index))
    const differences = isReady ? alignment.count : 0
    return {
      kind: 'comparison',
      id: this.id,
      version: this.#version,
      layout: this.#layout,
      cells: this.cells,
      documents: [this.files[0].state, this.files[1].state],
      mode: this.#mode,
      status: isReady ? 'ready' : this.#settling ? 'comparing' : 'stopped',
      differences,
      totals: alignment.totals({ start: 0, end: differences }),
    }
  }

  async readCells(cells: Range): Promise<CellWindow> {
    return { version: this.#version, cells, panes: await readAlignedPanes(this.compared, cells) }
  }

  compareIn(mode: DiffMode): void {
    const [{ content: a }, { content: b }] = this.compared.sides
    this.#mode = mode
    this.#aSize = a.length
    this.#show(unsettledAlignment(a.length, b.length))
    this.#settle()
  }

  /** Every byte keeps its cell, so the layout stays. */
  swap(): void {
    this.files = [this.files[1], this.files[0]]
    this.#aSize = this.files[0].document.content.length
    this.#alignment = new Alignment(mirrorHunks(this.#alignment.hunks))
    this.#version++
    this.#settle()
  }

  close(): void {
    this.#settling?.abort()
    for (const stopListening of this.#listeners) stopListening()
  }

  #follow(file: FileDocument, changes: readonly Change[]): void {
    for (const change of changes) {
      for (const side of SIDES.filter((candidate) => this.files[candidate] === file)) {
        this.#show(afterChange(this.#alignment, this.cells, side, change, this.#mode))
        if (side === 0) this.#aSize += change.inserted.length - change.removed.length
      }
    }
    // A save changes no byte, but it does change which are marked as unsaved.
    if (changes.length === 0) this.#show(this.#alignment)
    else this.#settle()
  }

  #show(alignment: Alignment): void {
    this.#alignment = alignment
    this.#version++
    this.#layout++
    this.#services.onChange()
  }

  /** Compares whatever is unsettled, in place of any comparing that is going on. */
  #settle(): void {
    const { jobs, messages, onChange } = this.#services
    const [a, b] = this.files
    const controller = new AbortController()
    this.#settling?.abort()
    this.#settling = controller
    void jobs
      .run(`Comparing ${a.name} with ${b.name}`, { signal: controller.signal }, (work) =>
        attempt(`compare ${a.name} with ${b.name}`, () => this.#compareUnsettled(work)),
      )
      .catch(messages.report)
      .finally(() => {
        if (this.#settling === controller) this.#settling = undefined
        onChange()
      })
  }

  async #compareUnsettled(work: Work): Promise<void> {
    for (let region = nextUnsettled(this.#alignment); region; region = nextUnsettled(this.#alignment)) {
      const [{ content: a }, { content: b }] = this.compared.sides
      const inputs = [subslice(a, region.a), subslice(b, region.b)]
      const { hunks } = await runJob('diff', { inputs, options: { mode: this.#mode } }, work)
      throwIfCancelled(work)
      this.#show(afterSettling(this.#alignment, region, hunks))
    }
  }
}
