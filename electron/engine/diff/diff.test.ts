import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Cancelled } from '#shared/errors'
import { noise, readerOfBytes, spliced } from '#tests/bytes'
import { diffBytes, differingIn, listOf, marksOf, patched, relatedFiles } from '#tests/diff'
import { diff } from './diff'
import { HunkList } from './hunk-list'
import { GAP_COST } from './path'

const chunkSizes = fc.constantFrom(7, 64, 4096)

function differingAtSameOffsets(a, b) {
  return marksOf(a, b, [{ aOffset: 0, aLength: a.length, bOffset: 0, bLength: b.length }])
}

/** The cheapest alignment's cost, by trying every gap at every place. */
function cheapestCost(a, b) {
  const cost = Array.from({ length: a.length + 1 }, () => [])
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      const ways = i + j === 0 ? [0] : []
      if (i > 0 && j > 0) ways.push(cost[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]))
      for (let gap = 1; gap <= i; gap++) ways.push(cost[i - gap][j] + gap + GAP_COST)
      for (let gap = 1; gap <= j; gap++) ways.push(cost[i][j - gap] + gap + GAP_COST)
      cost[i][j] = Math.min(...ways)
    }
  }
  return cost[a.length][b.length]
}

test.each(['aligned', 'same-offset'])(
  '%s hunks turn A into B, and mark no more than not aligning would',
  async (mode) => {
    await fc.assert(
      fc.asyncProperty(relatedFiles(3000), chunkSizes, async ([a, b], chunkSize) => {
        const result = await diffBytes(a, b, { mode, chunkSize })
        const hunks = listOf(result.hunks)
        expect(patched(a, b, hunks).equals(b)).toBe(true)
        expect(hunks.map((hunk) => hunk.changed)).toEqual(hunks.map((hunk) => differingIn(a, b, hunk)))
        expect(marksOf(a, b, hunks)).toBeLessThanOrEqual(differingAtSameOffsets(a, b))
        if (mode === 'same-offset') expect(hunks.filter((hunk) => hunk.aOffset !== hunk.bOffset)).toEqual([])
        for (const { aOffset, bOffset, length } of result.moves) {
          expect(a.subarray(aOffset, aOffset + length).equals(b.subarray(bOffset, bOffset + length))).toBe(
            true,
          )
        }
      }),
      { numRuns: 300 },
    )
  },
)

test('small files are aligned as cheaply as can be, to within the tidying of one gap', async () => {
  const letters = fc.uint8Array({ max: 3, maxLength: 40, size: 'max' })
  await fc.assert(
    fc.asyncProperty(letters, letters, async (a, b) => {
      const hunks = listOf((await diffBytes(a, b)).hunks)
      const gaps = hunks.filter((hunk) => hunk.aLength !== hunk.bLength).length
      expect(marksOf(a, b, hunks) + gaps * GAP_COST).toBeLessThanOrEqual(cheapestCost(a, b) + 1)
    }),
    { numRuns: 300 },
  )
})

test('edits in noise are found exactly, however long the gaps', async () => {
  const a = noise(3_000_000)
  let b = spliced(
    a,
    2_500_000,
    2_500_003,
    a.subarray(2_500_000, 2_500_003).map((byte) => byte ^ 1),
  )
  b = spliced(b, 1_500_000, 1_700_000)
  b = spliced(b, 1000, 1000, noise(400_000, 'added'))
  expect(listOf((await diffBytes(a, b)).hunks)).toEqual([
    { aOffset: 1000, aLength: 0, bOffset: 1000, bLength: 400_000, changed: 0 },
    { aOffset: 1_500_000, aLength: 200_000, bOffset: 1_900_000, bLength: 0, changed: 0 },
    { aOffset: 2_500_000, aLength: 3, bOffset: 2_700_000, bLength: 3, changed: 3 },
  ])
})

test('a moved block is reported', async () => {
  const a = noise(1_000_000)
  const b = spliced(spliced(a, 800_000, 830_000), 1000, 1000, a.subarray(800_000, 830_000))
  expect((await diffBytes(a, b)).moves).toEqual([{ aOffset: 800_000, bOffset: 1000, length: 30_000 }])
})

test('unrelated files are one difference', async () => {
  expect(listOf((await diffBytes(noise(300_000, 1), noise(280_000, 2))).hunks)).toHaveLength(1)
})

test('a diff stops when its progress report throws', async () => {
  const inputs = [noise(100_000, 1), noise(100_000, 2)].map(readerOfBytes)
  const progress = () => {
    throw new Cancelled()
  }
  await expect(async () => diff({ inputs, chunkSize: 4096, progress }, { mode: 'aligned' })).rejects.toThrow(
    Cancelled,
  )
})

test('a list that overflows merges hunks, and still marks the same bytes', () => {
  const a = Buffer.alloc(200_000)
  const b = Buffer.from(a)
  const list = new HunkList(50)
  for (let offset = 5; offset < a.length; offset += 100) {
    b[offset] = 1
    list.add(offset, 1, offset, 1, 1)
  }
  const hunks = listOf(list.finish())
  expect(hunks.length).toBeLessThan(200)
  expect(patched(a, b, hunks).equals(b)).toBe(true)
  expect(hunks.reduce((sum, hunk) => sum + hunk.changed, 0)).toBe(2000)
})
