import type { Change } from '#engine/core/document/change'
import { explainFailure } from '#engine/core/file/errors'
import { changeCountOf } from '#engine/features/changes/find-changes'
import type { ChangesState } from '#shared/contracts/changes'
import { UserError } from '#shared/errors'
import type { RangePair } from '#shared/features/diff'
import { type Side, SIDES } from '#shared/protocol/pane'
import { covers, lengthOf } from '#shared/range'
import type { Services } from '../../core/feature'
import { DebouncedJob } from '../../core/services/debounced-job'
import type { ComparisonTab, Refinement, Refiner } from '../compare'
import { structuresIn } from '../structure'
import { analyseComparison } from './analyse-comparison'
import { arrange, type Arrangement, type Query } from './arrangement'
import type { FoundChanges } from './found-changes'
import { IgnoreList } from './ignore-list'
import { Outline } from './outline'
import { steppingList } from './stepping-list'

const UNADJUSTED =
  'That moved all the bytes after it. The program’s addresses were not adjusted, so it may not run.'

/** What was found, as the user has arranged it. */
export interface Listing {
  readonly found: FoundChanges
  readonly arrangement: Arrangement
  readonly outline: Outline
}

/** Finds the changes of one comparison whenever its differences have settled, and has the tab show them. */
export class ChangeFinder implements Refiner {
  readonly tab: ComparisonTab
  readonly ignored = new IgnoreList()
  listing: Listing | undefined

  #isShown = true
  #isUpToDate = false
  #query: Query = { filter: '', order: 'place' }
  #revision = 0
  #run: { readonly controller: AbortController; readonly ended: Promise<void> } | undefined
  /** The user has cancelled the search, which then waits to be asked for. */
  #isStopped = false
  readonly #toggledGroups = new Set<string>()
  readonly #services: Services
  readonly #job: DebouncedJob
  readonly #listeners: (() => void)[]

  constructor(tab: ComparisonTab, services: Services) {
    this.tab = tab
    this.#services = services
    this.#job = new DebouncedJob(services.jobs)
    const findAgain = (): void => this.findAgain()
    this.#listeners = tab.files.flatMap((file) => [
      structuresIn(services).attachments.of(file).listenToTemplate(findAgain),
      file.display.listenToBase(findAgain),
    ])
  }

  get state(): ChangesState {
    const { list } = this.listing?.found ?? {}
    return {
      ...this.#query,
      isShown: this.#isShown,
      status: this.#isUpToDate ? 'ready' : this.#isStopped ? 'stopped' : 'finding',
      hasIgnoreRules: !this.ignored.isEmpty,
      found: list && {
        revision: this.#revision,
        rowCount: this.listing!.outline.rowCount,
        changeCount: changeCountOf(list),
        shiftedCount: list.shiftedCount,
        ignoredCount: list.ignoredCount,
        ignoredShiftedCount: list.ignoredShiftedCount,
        summary: list.summary,
        notes: list.notes,
        raw:
          list.readings === 'headers'
            ? undefined
            : list.readings?.map(({ architecture, base }) => ({ architecture, base })),
      },
    }
  }

  get refinement(): Refinement | undefined {
    if (!this.#isShown || !this.listing) return undefined
    const { found, arrangement } = this.listing
    return {
      layout: found.layout,
      listIn: (alignment) => steppingList(found, arrangement, this.#query.order, alignment),
      exceptionsIn: (ranges) =>
        found
          .shiftedAddressesIn(0, ranges[0])
          .map((address) => address.ranges)
          .filter((own) => SIDES.every((side) => covers(ranges[side], own[side]))),
      warningFor: ([a, b]) => (found.list.readings && lengthOf(a) !== lengthOf(b) ? UNADJUSTED : undefined),
      restyle: (...args) => found.restyle(...args),
    }
  }

  ignoredRanges(): RangePair[] {
    if (!this.#isShown || this.ignored.isEmpty) return []
    if (!this.#isUpToDate)
      throw new UserError('What is ignored is not known until the changes are found, so nothing was copied.')
    return this.listing!.found.ignoredRanges()
  }

  show(isShown: boolean): void {
    this.#isShown = isShown
    this.tab.showRefinement()
    if (isShown) this.resume()
  }

  arrange(query: Partial<Query>): void {
    this.#query = { filter: query.filter ?? this.#query.filter, order: query.order ?? this.#query.order }
    this.#list(this.listing?.found)
  }

  toggleGroup(group: string): void {
    if (!this.#toggledGroups.delete(group)) this.#toggledGroups.add(group)
    this.#refreshOutline()
  }

  /** Is called when the template, a base address, or what is ignored, has changed. */
  findAgain(): void {
    this.#invalidate()
    this.#refreshOutline()
    if (this.#isShown) this.resume()
  }

  resume(): void {
    this.#isStopped = false
    this.#find(false)
    this.#services.onChange()
  }

  /** Waits for changes that are true of the documents as they are now. */
  async untilUpToDate(): Promise<FoundChanges> {
    await this.tab.settled
    this.resume()
    await this.#run?.ended
    if (!this.#isUpToDate) throw new UserError('The search for changes did not finish.')
    return this.listing!.found
  }

  onEdit(side: Side, change: Change): void {
    this.#invalidate()
    this.ignored.follow(side, change)
    if (!this.listing?.found.follow(side, change, this.tab.mode)) this.listing = undefined
    this.#revision++
  }

  onReset(isSwapped: boolean): void {
    this.#invalidate()
    this.#isStopped = false
    if (isSwapped) this.ignored.swapSides()
    this.listing = undefined
  }

  onSettled(): void {
    if (this.#isShown && !this.#isStopped) this.#find(this.listing !== undefined)
  }

  close(): void {
    this.#invalidate()
    for (const stopListening of this.#listeners) stopListening()
  }

  #invalidate(): void {
    this.#isUpToDate = false
    this.#run?.controller.abort()
    this.#run = undefined
  }

  #find(waitsForEdits: boolean): void {
    const { tab } = this
    if (this.#isUpToDate || this.#run || !tab.isSettled) return
    const controller = new AbortController()
    const ended = this.#job
      .run('Finding changes', { signal: controller.signal, waitsForEdits }, async (task) => {
        const found = await explainFailure(`find the changes between ${tab.names.join(' and ')}`, () =>
          analyseComparison(this.#services, tab, this.ignored.rules, task),
        )
        if (controller.signal.aborted) return
        this.#isUpToDate = true
        this.#list(found)
      })
      .catch(this.#services.messages.report)
      .finally(() => {
        if (controller.signal.aborted) return
        this.#run = undefined
        this.#isStopped = !this.#isUpToDate
        this.#services.onChange()
      })
    this.#run = { controller, ended }
  }

  #list(found: FoundChanges | undefined): void {
    if (found) this.#setListing(found, arrange(found.list, this.#query, this.#bases))
    this.tab.showRefinement()
  }

  #refreshOutline(): void {
    if (this.listing) this.#setListing(this.listing.found, this.listing.arrangement)
    this.#services.onChange()
  }

  #setListing(found: FoundChanges, arrangement: Arrangement): void {
    const outline = new Outline(arrangement, this.#toggledGroups, this.ignored.describe(this.#bases))
    this.listing = { found, arrangement, outline }
    this.#revision++
  }

  get #bases(): number[] {
    return this.tab.files.map(({ base }) => base)
  }
}
