import { readRange } from '#engine/document/read'
import type { Slice } from '#engine/document/slice'
import { PAGE_SIZE } from '#engine/file/page-cache'
import type { PaneCells, StyledRange } from '#shared/cells'
import { chunksOf, lengthOf, overlap, type Range } from '#shared/range'

/** Reads what lies in a range. Bytes that cannot be read are marked so, and cost their neighbours nothing. */
export async function readPane(content: Slice, range: Range): Promise<PaneCells> {
  const present = overlap(range, { start: 0, end: content.length }) ?? {
    start: range.start,
    end: range.start,
  }
  const bytes = new Uint8Array(lengthOf(present))
  const marks: StyledRange[] = []
  const pages = chunksOf({ start: present.start - (present.start % PAGE_SIZE), end: present.end }, PAGE_SIZE)
  await Promise.all(
    Array.from(pages, async (page) => {
      const part = { start: Math.max(page.start, present.start), end: page.end }
      try {
        bytes.set(await readRange(content, part), part.start - present.start)
      } catch {
        marks.push({ ...part, style: 'unreadable' })
      }
    }),
  )
  return { offset: Math.min(present.start, content.length), bytes, gaps: [], marks }
}
