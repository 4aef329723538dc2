import { lengthOf, type Range, rangeAt, shifted } from '#shared/range'
import { trustedAnchors } from './anchors'
import { type Bridge, Bridger } from './bridge'
import { heaviestChain } from './chain'
import { ExactAligner } from './exact'
import { type Box, type FilePair, longerSide, shorterSide, skewOf } from './file-pair'
import { chainGreedily } from './greedy'
import { AlignmentPath, GAP_COST } from './path'
import { findLongMatches, isProbed, LONG_SEED } from './probes'
import { type Match, Seeder, spacingFor } from './seeds'

/** Each level goes over its box a few times, so this bounds the work on any input. */
const MAX_DEPTH = 12
/** Large files have many boxes, so each box is sampled more thinly. That marks about 1% more bytes, in less time. */
const LARGE_FILE_BYTES = 2 ** 23
const LARGE_FILE_SPACING_FACTOR = 8
/** A guess at how many copies there are of a block that has more than one. */
const ASSUMED_REPEATS = 8
/** Differences this close together may be one stretch that has shifted. */
const CLUSTER_REACH = 32
/** With fewer differing bytes than this, another gap cannot pay for itself. */
const MIN_DIFFERING_FOR_GAP = 2 * GAP_COST + 2

/**
 * Aligns two files as genome tools do: seed, chain, and recurse between the links of the chain. Each
 * method adds its box's gaps to `path`, in order, and returns their cost with that of the differing bytes.
 */
export class Aligner {
  readonly path = new AlignmentPath()
  readonly #pair: FilePair
  readonly #seeder: Seeder
  readonly #bridger: Bridger
  readonly #exact: ExactAligner

  constructor(pair: FilePair) {
    this.#pair = pair
    this.#seeder = new Seeder(pair)
    this.#bridger = new Bridger(pair)
    this.#exact = new ExactAligner(pair)
  }

  /**
   * The chain of long matches through a box. Unless they are `given`, it reads only as much as it takes to find them.
   */
  findAnchors(box: Box, given: readonly Match[] | undefined): Match[] {
    const matches = given ?? findLongMatches(this.#seeder, [box.a], [box.b], this.#pair.chunkSize)
    const chain = heaviestChain(withoutLoneSeeds(matches, LONG_SEED), box)
    return isProbed(longerSide(box), this.#pair.chunkSize) ? trustedAnchors(chain, box) : chain
  }

  align({ a, b }: Box, depth: number): number {
    const head = this.#pair.commonPrefix({ a, b })
    const rest = { a: { start: a.start + head, end: a.end }, b: { start: b.start + head, end: b.end } }
    const tail = this.#pair.commonSuffix(rest)
    this.path.addEqual(rangeAt(a.start, head))
    const cost = this.#alignMiddle(
      { a: { ...rest.a, end: a.end - tail }, b: { ...rest.b, end: b.end - tail } },
      depth,
    )
    this.path.addEqual(rangeAt(a.end - tail, tail))
    return cost
  }

  #alignMiddle(box: Box, depth: number): number {
    if (shorterSide(box) === 0) return this.path.addGap(box.a.start, skewOf(box))

    const small = this.#exact.isSmall(box) ? this.#bridger.bridge(box) : undefined
    if (small && small.differing < MIN_DIFFERING_FOR_GAP) return this.#addBridge(box, small)
    const exactCost = small && this.#exact.align(box, small.differing, this.path)
    if (exactCost !== undefined) return exactCost

    const rollBack = this.path.checkpoint()
    const gapsBefore = this.path.gaps.count
    const chain = depth < MAX_DEPTH ? this.#findChain(box) : []
    const cost = chain.length > 0 ? this.alignAlong(chain, box, depth + 1) : Infinity
    const fewestGaps = skewOf(box) === 0 ? 0 : 1
    if (cost < Infinity && this.path.gaps.count - gapsBefore === fewestGaps) return cost

    // The shifts that were found stay only if they cost less than a single gap.
    const budget = cost - Math.abs(skewOf(box)) - fewestGaps * GAP_COST
    const bridge = small ?? this.#bridger.bridge(box, budget)
    if (!bridge || bridge.differing > budget) return cost
    rollBack()
    return this.#addBridge(box, bridge)
  }

  #addBridge(box: Box, bridge: Bridge): number {
    return bridge.differing + this.path.addGap(bridge.offset, skewOf(box))
  }

  #spacingIn(box: Box): number {
    return spacingFor(
      longerSide(box) * (longerSide(this.#pair.whole) > LARGE_FILE_BYTES ? LARGE_FILE_SPACING_FACTOR : 1),
    )
  }

  #findChain(box: Box): Match[] {
    for (const seedLength of seedLengthsFor(box, this.#spacingIn(box))) {
      this.#seeder.sample([box.a], [box.b], seedLength, this.#spacingIn(box))
      const chain = heaviestChain(withoutLoneSeeds(this.#seeder.matches('unique'), seedLength), box)
      if (chain.length > 0) return chain
      const greedy = this.#exact.isSmall(box) ? [] : chainGreedily(this.#pair, box)
      if (greedy.length > 0) return greedy
      // Where every block recurs, its first copy on A is paired with its first on B. That match stands for the
      // repeats too.
      const firsts = this.#seeder.matches('first').filter((match) => match.length > 2 * seedLength)
      const fallback = heaviestChain(
        firsts.map((match) => ({ ...match, weight: match.weight * ASSUMED_REPEATS })),
        box,
      )
      if (fallback.length > 0) return fallback
    }
    return []
  }

  alignAlong(chain: readonly Match[], box: Box, depth: number): number {
    const refineDepth = this.#spacingIn(box) > 1 ? depth : undefined
    const between = (stretch: Box): number =>
      skewOf(stretch) === 0 && !this.#exact.isSmall(stretch) && depth === 1
        ? this.#alignAtSameShift(stretch, depth)
        : this.align(stretch, depth)
    let cost = 0
    let [a, b] = [box.a.start, box.b.start]
    for (const match of chain) {
      cost += between({ a: { start: a, end: match.a }, b: { start: b, end: match.b } })
      cost += this.#pairOff(
        rangeAt(match.a, match.length),
        match.b - match.a,
        refineDepth,
        this.#spacingIn(box),
      )
      a = match.a + match.length
      b = match.b + match.length
    }
    return cost + between({ a: { start: a, end: box.a.end }, b: { start: b, end: box.b.end } })
  }

  /**
   * Aligns a box that starts and ends at the same shift. Usually its bytes simply pair off. But a long box with many
   * differences may hide a shift that is later undone. In a table of records, such a shift leaves no dense cluster.
   */
  #alignAtSameShift({ a, b }: Box, depth: number): number {
    const shift = b.start - a.start
    const { chunkSize } = this.#pair
    if (lengthOf(a) <= chunkSize) return this.#pairOff(a, shift, depth, Infinity)
    let cost = 0
    for (let start = a.start; start < a.end; start += chunkSize) {
      // Only whole chunks are skipped, so that the others are the same with holes and without.
      start += chunkSize * Math.floor(this.#pair.sharedZeros({ start, end: a.end }, shift) / chunkSize)
      const chunk = { start, end: Math.min(start + chunkSize, a.end) }
      const rollBack = this.path.checkpoint()
      const differing = this.#pairOff(chunk, shift, undefined, 0)
      if (differing >= MIN_DIFFERING_FOR_GAP) {
        const rest = { start: chunk.start, end: a.end }
        rollBack()
        return cost + this.align({ a: rest, b: shifted(rest, shift) }, depth)
      }
      cost += differing
    }
    return cost
  }

  /**
   * Pairs off some bytes at one shift. Given a depth, it aligns dense ("rough") clusters of differences again, since
   * they may hide a shift that no seed met. Clusters within `reach` of one another are aligned together.
   */
  #pairOff(range: Range, shift: number, depth: number | undefined, reach: number): number {
    let cost = 0
    let equalFrom = range.start
    let rough: Range | undefined
    /** The cost of the sparse clusters since the last rough one. It counts only if no later rough one takes them in. */
    let pendingCost = 0
    const finishPatch = (): void => {
      if (rough) cost += this.#alignMiddle({ a: rough, b: shifted(rough, shift) }, depth ?? MAX_DEPTH)
      cost += pendingCost
      ;[rough, pendingCost] = [undefined, 0]
    }

    this.#pair.eachCluster(range, shift, CLUSTER_REACH, (start, end, differing) => {
      if (rough && start - rough.end > reach) finishPatch()
      if (!rough) this.path.addEqual({ start: equalFrom, end: start })
      equalFrom = end
      const isRough =
        depth !== undefined && differing >= MIN_DIFFERING_FOR_GAP && differing * 2 >= end - start
      if (isRough) [rough, pendingCost] = [{ start: rough?.start ?? start, end }, 0]
      else if (rough) pendingCost += differing
      else cost += differing
    })
    finishPatch()
    this.path.addEqual({ start: equalFrom, end: range.end })
    return cost
  }
}

/**
 * Long seeds match by chance less often, so short ones are the fallback. In a smaller box, a shorter seed is still
 * unique.
 */
function seedLengthsFor(box: Box, spacing: number): number[] {
  if (longerSide(box) > 2 ** 24) return [LONG_SEED]
  if (spacing > 1) return [LONG_SEED, 8]
  return longerSide(box) > 2 ** 12 ? [12, 6] : [8, 4]
}

/**
 * A single seed may match by chance, so such matches are dropped if there are longer ones. The recursion finds the
 * true ones again.
 */
function withoutLoneSeeds(matches: readonly Match[], seedLength: number): readonly Match[] {
  const longer = matches.filter((match) => match.length > seedLength)
  return longer.length > 0 ? longer : matches
}
