import type { DocumentEvent } from '#engine/core/document/document'
import type { Slice } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { type TaskContext, throwIfCancelled } from '#engine/core/task/task-context'
import type { Box } from '#engine/features/diff/file-pair'
import {
  alignmentAfterSettling,
  firstUnsettledAlone,
  nextUnsettledRegion,
  unsettledAlignment,
} from '#engine/features/diff/follow-edits'
import { joinHunks } from '#engine/features/diff/hunk-list'
import { type Hunks, movesBetween } from '#engine/features/diff/index'
import { MoveIndex } from '#engine/features/diff/move-index'
import { mayHoldMove } from '#engine/features/diff/moves'
import { cutAtPins, type Pin, pinsAfter, withPin } from '#engine/features/diff/pins'
import type { ComparisonTabState } from '#shared/contracts/compare'
import type { DiffMode } from '#shared/features/diff'
import type { CellWindow } from '#shared/protocol/cells'
import { distinctNamesOf } from '#shared/protocol/names'
import { onEachSide, type Side, SIDES } from '#shared/protocol/pane'
import type { Range } from '#shared/range'
import type { OpenDocument } from '../../core/documents/open-document'
import type { JobServices } from '../../core/services/base-services'
import { DebouncedJob } from '../../core/services/debounced-job'
import type { Tab } from '../../core/tabs/tab'
import { type ComparisonSnapshot, isPlaceholder, readShownPanes } from './cells'
import { Folding } from './folding'
import { addressDifferencesOf, compareBox, initialModeFor, type Pairing } from './images'
import { cellCountOf, type Layout, layoutAfterChange, mirrorLayout, totalsOf } from './layout'
import { plainList } from './plain-list'
import type { Refinement, Refiner } from './refinement'

/** Two documents, kept aligned while either is edited. */
export class ComparisonTab implements Tab {
  readonly id: number
  files: readonly [OpenDocument, OpenDocument]
  /** Resolves when the comparing that is going on has ended, however it does. */
  settled: Promise<void> = Promise.resolve()
  refiner: Refiner | undefined

  #mode: DiffMode = 'aligned'
  #plain: Layout = { alignment: unsettledAlignment(0, 0), moves: new MoveIndex(), aSize: 0 }
  #refinement: Refinement | undefined
  #folding = new Folding(this.#plain.alignment, 0, undefined)
  #pins: readonly Pin[] = []
  #isSettled = false
  #version = 0
  #layoutVersion = 0
  #numbering = 0
  #settling: AbortController | undefined
  readonly #services: JobServices
  readonly #job: DebouncedJob
  readonly #listeners: (() => void)[]

  constructor(id: number, files: readonly [OpenDocument, OpenDocument], services: JobServices) {
    this.id = id
    this.files = files
    this.#services = services
    this.#job = new DebouncedJob(services.jobs)
    this.#listeners = [...new Set(files)].map((file) =>
      file.document.listen((event) => this.#follow(file, event)),
    )
    this.compareIn(initialModeFor(files))
  }

  get snapshot(): ComparisonSnapshot {
    const [a, b] = this.files
    const { alignment, moves } = this.#shown
    return {
      alignment,
      moves,
      folding: this.#folding,
      refinement: this.#refinement,
      list:
        this.#refinement?.listIn(alignment) ?? plainList(this.#plain, this.#isReady ? alignment.count : 0),
      numbering: this.#numbering,
      pins: this.#pins,
      areImages: a.document.keepsAddresses && b.document.keepsAddresses,
      sides: [a.document.snapshot, b.document.snapshot],
    }
  }

  get state(): ComparisonTabState {
    const { folding, list, numbering, pins, refinement } = this.snapshot
    const isReady = this.#isReady
    return {
      kind: 'comparison',
      id: this.id,
      version: this.#version,
      layout: { version: this.#layoutVersion, isFinal: isReady, hasFolds: folding.columns !== undefined },
      numbering,
      cells: folding.cells,
      foldedAt: folding.columns,
      addressDifferences: addressDifferencesOf(this.files),
      pins: pins.length,
      documents: [this.files[0].state, this.files[1].state],
      mode: this.#mode,
      status: isReady ? 'ready' : this.#settling ? 'comparing' : 'stopped',
      differences: isReady ? this.#plain.alignment.count : 0,
      listed: { count: list.count, noun: list.noun, isRefined: refinement !== undefined },
      totals: isReady ? totalsOf(this.#plain) : { changed: 0, added: 0, removed: 0, moved: 0 },
    }
  }

  get mode(): DiffMode {
    return this.#mode
  }

  /** What to call each side. */
  get names(): [string, string] {
    const names = distinctNamesOf(this.files.map(({ state }) => state))
    return onEachSide((side) => names[side]!)
  }

  /** The diff's own, whatever is shown. */
  get plainLayout(): Layout {
    return this.#plain
  }

  /** Whether all the plain differences and moves are known. */
  get isSettled(): boolean {
    return this.#isSettled
  }

  async readCells(cells: Range): Promise<CellWindow> {
    return { version: this.#version, cells, panes: await readShownPanes(this.snapshot, cells) }
  }

  offsetAt(side: Side, cell: number): number {
    return this.#shown.alignment.offsetAt(side, this.#folding.toAligned(cell))
  }

  cellOf(side: Side, offset: number): number {
    return this.#folding.toShown(this.#shown.alignment.cellOf(side, offset))
  }

  unfoldAt(side: Side, offset: number): void {
    if (this.#folding.hides(this.#shown.alignment.cellOf(side, offset))) this.fold(undefined)
  }

  restoreMode(mode: string): void {
    if (mode === 'same-offset') this.compareIn(mode)
  }

  compareIn(mode: DiffMode): void {
    const [a, b] = this.snapshot.sides
    this.#mode = mode
    if (mode === 'same-offset') this.#pins = []
    this.refiner?.onReset(false)
    const alignment = unsettledAlignment(a.content.length, b.content.length)
    this.#show({ alignment, moves: new MoveIndex(), aSize: a.content.length })
    this.#settle()
  }

  /** Adds a pin or, given none, removes them all. */
  pin(pin: Pin | undefined): void {
    this.#pins = pin ? withPin(this.#pins, pin) : []
    this.compareIn('aligned')
  }

  /** Folds equal stretches into rows of so many columns or, given none, unfolds them. */
  fold(columns: number | undefined): void {
    this.#layOut(columns)
  }

  swap(): void {
    this.files = [this.files[1], this.files[0]]
    this.#plain = mirrorLayout(this.#plain)
    this.#pins = this.#pins.map(([a, b]) => [b, a])
    this.refiner?.onReset(true)
    this.showRefinement()
    if (this.#settling) this.#settle()
    else this.refiner?.onSettled()
  }

  /** Shows what the refiner has now. If no byte moves to another cell, the layout's version stays the same. */
  showRefinement(): void {
    const before = this.#refinement?.layout
    this.#refinement = this.refiner?.refinement
    this.#numbering++
    if (this.#refinement?.layout === before) this.#redraw()
    else this.#layOut(this.#folding.columns)
  }

  close(): void {
    this.#settling?.abort()
    this.refiner?.close()
    for (const stopListening of this.#listeners) stopListening()
  }

  get #shown(): Layout {
    return this.#refinement?.layout ?? this.#plain
  }

  get #isReady(): boolean {
    const { alignment } = this.#plain
    const sides = onEachSide((side) => this.files[side].document.snapshot)
    return !alignment.table.unsettled.some((index) => isPlaceholder({ alignment, sides }, index))
  }

  #follow(file: OpenDocument, { kind, changes }: DocumentEvent): void {
    // A save changes no byte, but it does change which are marked as unsaved.
    if (kind === 'saved') return this.#redraw()

    let plain = this.#plain
    for (const change of changes) {
      for (const side of SIDES.filter((candidate) => this.files[candidate] === file)) {
        plain = layoutAfterChange(plain, side, change, this.#mode)
        this.#pins = pinsAfter(this.#pins, side, change)
        this.refiner?.onEdit(side, change)
      }
    }
    this.#show(plain)
    this.#settle()
  }

  #show(plain: Layout): void {
    this.#plain = plain
    this.#refinement = this.refiner?.refinement
    this.#numbering++
    this.#layOut(this.#folding.columns)
  }

  #layOut(columns: number | undefined): void {
    this.#folding = new Folding(this.#shown.alignment, cellCountOf(this.#shown), columns)
    this.#layoutVersion++
    this.#redraw()
  }

  #redraw(): void {
    this.#version++
    this.#services.onChange()
  }

  /** Compares whatever is unsettled, in place of any comparing that is going on. */
  #settle(): void {
    const { messages, onChange } = this.#services
    const names = this.names.join(' with ')
    const controller = new AbortController()
    // After a finished comparison, an edit leaves little to compare. So only an edit that interrupts one waits for more.
    const waitsForEdits = this.#settling !== undefined
    this.#settling?.abort()
    this.#settling = controller
    this.#isSettled = false
    this.settled = this.#job
      .run(`Comparing ${names}`, { signal: controller.signal, waitsForEdits }, (task) =>
        explainFailure(`compare ${names}`, () => this.#compareUnsettled(task)),
      )
      .catch(messages.report)
      .finally(() => {
        if (this.#settling === controller) this.#settling = undefined
        onChange()
      })
  }

  /** An edit cancels this, so the documents are still as they were each time that it resumes after an `await`. */
  async #compareUnsettled(task: TaskContext): Promise<void> {
    const contentOf = (side: Side): Slice => this.files[side].document.content
    const compare = async (box: Box, pairing: Pairing): Promise<Hunks> => {
      const hunks = await compareBox(this.files, box, pairing, task)
      throwIfCancelled(task)
      return hunks
    }
    for (
      let region = nextUnsettledRegion(this.#plain.alignment);
      region;
      region = nextUnsettledRegion(this.#plain.alignment)
    ) {
      const parts: Hunks[] = []
      for (const box of cutAtPins(region, this.#pins)) parts.push(await compare(box, this.#mode))
      const hunks = joinHunks(parts)
      // If a difference has simply gone, as after a merge, the differences beside it are left as they were.
      const own =
        hunks.length > 0 && this.#pins.length === 0
          ? firstUnsettledAlone(this.#plain.alignment, region)
          : undefined
      const isGone =
        own && (await compare(own, this.#mode === 'aligned' ? 'by-position' : this.#mode)).length === 0
      const alignment = isGone
        ? alignmentAfterSettling(this.#plain.alignment, own, new Float64Array())
        : alignmentAfterSettling(this.#plain.alignment, region, hunks)
      this.#show({ ...this.#plain, alignment })
    }
    const moves =
      this.#mode === 'aligned'
        ? await movesBetween(
            contentOf(0),
            contentOf(1),
            this.#plain.alignment.table.toHunks(mayHoldMove),
            task,
          )
        : []
    throwIfCancelled(task)
    this.#plain = { ...this.#plain, moves: new MoveIndex(moves) }
    this.#isSettled = true
    this.#redraw()
    this.refiner?.onSettled()
  }
}
