import { lengthOf, type Range, rangeAt, shifted } from '#shared/range'
import { chunksSkipping } from '../../core/jobs/known-zeros'
import { type Box, type FilePair, shorterSide, skewOf } from './file-pair'

/** The simplest alignment of a box: one gap, whose length is the difference between the lengths of its sides. */
export interface Bridge {
  /** Where the gap is, on side A. */
  readonly offset: number
  /** How many paired bytes differ. */
  readonly differing: number
}

export class Bridger {
  readonly #pair: FilePair
  readonly #out: Int32Array

  constructor(pair: FilePair) {
    this.#pair = pair
    this.#out = pair.allocateIntegers(2)
  }

  /** Places the gap where the fewest bytes differ. Gives up as soon as that must be more than `budget`. */
  bridge(box: Box, budget = Infinity): Bridge | undefined {
    const pair = this.#pair
    const { kernels } = pair
    const paired = shorterSide(box)
    const [lateA, lateB] = [box.a.end - paired, box.b.end - paired]
    // The differing bytes so far, with the gap still to come, and with it at the best place yet.
    let before = 0
    let after = 0
    let place = 0

    const zerosAtBothShifts = (rest: Range): number => {
      const early = pair.sharedZeros(shifted(rest, box.a.start), box.b.start - box.a.start)
      return pair.sharedZeros(rangeAt(lateA + rest.start, early), lateB - lateA)
    }
    for (const chunk of chunksSkipping(rangeAt(0, paired), pair.chunkSize, zerosAtBothShifts)) {
      const [done, length] = [chunk.start, lengthOf(chunk)]
      pair.onChunk(box.a.start + done)
      const a = pair.a.load(box.a.start + done, length)
      const b = pair.b.load(box.b.start + done, length)
      const early = kernels.countDifferences(a, b, length)
      if (skewOf(box) === 0) after += early
      else {
        const c = (pair.a.holds(lateA + done, length) ? pair.a : pair.spareA).load(lateA + done, length)
        const d = (pair.b.holds(lateB + done, length) ? pair.b : pair.spareB).load(lateB + done, length)
        kernels.bestSwitch(a, b, c, d, length, this.#out.byteOffset)
        const switchingHere = before + this.#out[1]!
        if (switchingHere < after) place = done + this.#out[0]!
        after = Math.min(after, switchingHere) + kernels.countDifferences(c, d, length)
      }
      before += early
      if (after > budget) return undefined
    }

    // Between unrelated bytes some place is best by chance alone. The gap then goes last, which makes one hunk.
    const byChance = before - after <= Math.sqrt(after) / 3
    return byChance
      ? { offset: box.a.start + paired, differing: before }
      : { offset: box.a.start + place, differing: after }
  }
}
