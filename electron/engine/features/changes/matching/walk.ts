import { SIDES } from '#shared/protocol/pane'
import { chunksOf, overlap, type Range, rangeAt, shifted } from '#shared/range'
import { type Box, longerSide } from '../../diff'
import { MAX_REFERENCE_BYTES } from '../../programs'
import type { Realignment } from './realign'
import { type PairedBytes, ShiftedAddresses } from './shifted-addresses'
import type { PairedRange } from './shifts'
import type { Versions } from './version'

const CHUNK_BYTES = 256 * 1024

/** Is told, in order, of all that differs under an alignment. Every differing byte is in one of its two kinds. */
export interface DifferenceVisitor {
  /** Some paired bytes that all differ, or some that face a gap. No shifted address explains them. */
  onChange(box: Box): void
  /** The indexes are into each side's references. `start` is its first differing byte on side A, and `end` is past its last. */
  onShiftedAddress(oldIndex: number, newIndex: number, start: number, end: number): void
  onProgress(aOffset: number): void
}

/** `gaps` are those of each side, if the two are firmware images. A gap differs from any byte. */
export function walkDifferences(
  versions: Versions,
  { offsets, targets }: Realignment,
  gaps: readonly (readonly Range[])[] | undefined,
  visitor: DifferenceVisitor,
): void {
  const [a, b] = versions
  const shiftedAddresses = new ShiftedAddresses(versions, targets)
  const buffers = SIDES.map(() => new Uint8Array(CHUNK_BYTES + 2 * MAX_REFERENCE_BYTES))
  const [aWords, bWords] = buffers.map(({ buffer }) => new Int32Array(buffer))
  let explainedTo = 0

  /** All the bytes from `start` to `end` differ. */
  const classify = (start: number, end: number, bytes: PairedBytes): void => {
    let unexplained = Math.max(start, explainedTo)
    const reportUpTo = (offset: number): void => {
      const range = { start: unexplained, end: offset }
      if (offset > unexplained) visitor.onChange({ a: range, b: shifted(range, bytes.shift) })
    }
    for (let offset = unexplained; offset < end;) {
      if (!shiftedAddresses.explain(offset, bytes)) {
        offset++
        continue
      }
      const { oldIndex, newIndex } = shiftedAddresses
      reportUpTo(offset)
      explainedTo = a.references.offsets[oldIndex]! + a.references.kindOf(oldIndex).mask.length
      let last = explainedTo - 1 - bytes.start
      while (bytes.a[last] === bytes.b[last]) last--
      visitor.onShiftedAddress(oldIndex, newIndex, offset, bytes.start + last + 1)
      offset = unexplained = explainedTo
    }
    reportUpTo(end)
  }

  const compareChunk = (chunk: Range, paired: PairedRange): void => {
    const { shift } = paired
    // A reference may reach over the chunk's border, so a little more is read.
    const start = Math.max(paired.start, chunk.start - MAX_REFERENCE_BYTES)
    const length = Math.min(paired.end, chunk.end + MAX_REFERENCE_BYTES) - start
    const bytes = { a: buffers[0]!.subarray(0, length), b: buffers[1]!.subarray(0, length), start, shift }
    a.input.read(start, bytes.a)
    b.input.read(start + shift, bytes.b)
    if (gaps) makeGapsDiffer(bytes, gaps)
    const [own, other, end] = [bytes.a, bytes.b, chunk.end - start]
    for (let at = chunk.start - start; at < end;) {
      if ((at & 3) === 0) while (at + 4 < end && aWords![at >> 2] === bWords![at >> 2]) at += 4
      const first = at
      while (at < end && own[at] !== other[at]) at++
      if (at > first) classify(start + first, start + at, bytes)
      at++
    }
  }

  let [aEnd, bEnd] = [0, 0]
  for (const paired of offsets.ranges) {
    const gap = {
      a: { start: aEnd, end: paired.start },
      b: { start: bEnd, end: paired.start + paired.shift },
    }
    if (longerSide(gap) > 0) visitor.onChange(gap)
    for (const chunk of chunksOf(paired, CHUNK_BYTES)) {
      visitor.onProgress(chunk.start)
      compareChunk(chunk, paired)
    }
    ;[aEnd, bEnd] = [paired.end, paired.end + paired.shift]
  }
}

/** A gap reads as FF. Where it faces data, this changes it to differ from that data. */
function makeGapsDiffer({ a, b, start, shift }: PairedBytes, gaps: readonly (readonly Range[])[]): void {
  const whole = rangeAt(0, a.length)
  const borders = SIDES.flatMap((side) =>
    gaps[side]!.flatMap((gap) => overlap(shifted(gap, -start - side * shift), whole) ?? []),
  )
    .flatMap((gap) => [gap.start, gap.end])
    .toSorted((first, second) => first - second)
  // Each border of a gap, on either side, turns agreement into disagreement, or back.
  for (let index = 0; index < borders.length; index += 2)
    for (let at = borders[index]!; at < borders[index + 1]!; at++) a[at] = ~b[at]!
}
