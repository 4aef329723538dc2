import { rangeAfterChange } from '#engine/core/document/change'
import { Search } from '#engine/features/search/search'
import { type Pattern, withAlignment } from '#shared/bytes/pattern'
import { type FindState, type Query, queryKey } from '#shared/contracts/find'
import type { StyledRange } from '#shared/protocol/cells'
import { type Range, shifted } from '#shared/range'
import type { Attachment } from '../../core/documents/attachments'
import type { OpenDocument } from '../../core/documents/open-document'
import type { BackgroundScan } from '../../core/scans/background-scan'
import { ScanSlot } from '../../core/scans/scan-slot'
import type { JobServices } from '../../core/services/base-services'

/** What Find keeps for one document: its search, and the range that it is limited to. */
export class DocumentSearch implements Attachment<FindState> {
  /** Applies to the searches that start from now on. It moves with edits. */
  limit: Range | undefined
  /** The limit that the present search started with. It moves with edits too. */
  #searched: Range | undefined
  readonly #slot: ScanSlot<Search>

  constructor(file: OpenDocument, services: JobServices) {
    this.#slot = new ScanSlot(file, services)
    // This listens before any scan does, so a scan that starts again sees the ranges already moved.
    file.document.listen(({ changes }) => {
      this.limit &&= changes.reduce(rangeAfterChange, this.limit)
      this.#searched &&= changes.reduce(rangeAfterChange, this.#searched)
    })
  }

  get state(): FindState | undefined {
    const [scan, { limit }] = [this.#slot.state, this]
    return (scan ?? limit) && { scan, limit }
  }

  get scan(): BackgroundScan<Search> {
    return this.#slot.scan
  }

  /** Whether the search that is running, or has ended by itself, is for this query within the present limit. */
  isFor(query: Query): boolean {
    const { scan, limit } = this.state ?? {}
    const hasLimit = scan?.range?.start === limit?.start && scan?.range?.end === limit?.end
    return scan?.query === queryKey(query) && scan.status !== 'stopped' && hasLimit
  }

  start(query: Query, pattern: Pattern): void {
    const multiple = query.align ?? 1
    this.#searched = this.limit
    this.#slot.start({
      title: 'Searching',
      action: 'search',
      query: queryKey(query),
      range: this.limit,
      createPass: (content) =>
        new Search(content, withAlignment(pattern, { multiple, base: this.#searched?.start ?? 0 })),
    })
  }

  async highlights(ranges: readonly Range[]): Promise<StyledRange[]> {
    if (!this.#slot.state) return []
    return this.scan.read(async ({ pass, base, task }) => {
      const covered: Range[][] = []
      for (const range of ranges) covered.push(await pass.coverage(shifted(range, -base), task))
      return covered.flat().map((part) => ({ ...shifted(part, base), style: 'hit' }))
    })
  }

  close(): void {
    this.#slot.close()
  }
}
