import fc from 'fast-check'
import { expect, test } from 'vitest'
import { concat, gapOf, sliceOfBytes } from '#engine/core/document/slice'
import { startSession } from '#tests/session'
import { OpenDocument } from '../../core/documents/open-document'

const GAP = undefined

function imageOf(base, cells, entry?) {
  const pieces = cells.map((cell) => (cell === GAP ? gapOf(1) : sliceOfBytes(Uint8Array.of(cell))))
  return new OpenDocument('image', concat(...pieces), () => ({
    addresses: { base, entry },
    state: {},
    recoveryFields: {},
  }))
}

async function compared({ workspace }, a, b, mode?) {
  const tab = workspace.services.tabs.show(a, b)
  if (mode) tab.compareIn(mode)
  await tab.settled
  return tab
}

/** What each side has at every cell of the comparison, and whether it is marked there. */
async function cellsOf(tab) {
  const { cells } = tab.state
  const { panes } = await tab.readCells({ start: 0, end: cells })
  return panes.map(({ bytes, gaps, marks }) => {
    let offset = 0
    return Array.from({ length: cells }, (_, cell) => {
      if (gaps.some(({ start, end }) => start <= cell && cell < end)) return undefined
      const at = offset++
      const has = (style) => marks.some((mark) => mark.style === style && mark.start <= at && at < mark.end)
      return { offset: at, value: has('absent') ? GAP : bytes[at], isChanged: has('changed') }
    })
  })
}

test('the same bytes at another load address differ, in both modes', async () => {
  const tab = await compared(startSession(), imageOf(0x1000, [1, 2, 3]), imageOf(0x8000, [1, 2, 3]))
  const addressDifferences = [{ kind: 'load', addresses: [0x1000, 0x8000] }]
  expect(tab.state).toMatchObject({ addressDifferences, totals: { removed: 3, added: 3, changed: 0 } })
  tab.compareIn('aligned')
  await tab.settled
  expect(tab.state).toMatchObject({ addressDifferences, differences: 0 })
})

test.each([{ address: 0x1002 }, undefined])('a start address differs from %o', async (entry) => {
  const tab = await compared(startSession(), imageOf(0, [1], { address: 0x1000 }), imageOf(0, [1], entry))
  expect(tab.state.addressDifferences).toEqual([{ kind: 'start', addresses: [0x1000, entry?.address] }])
})

test('a gap differs from real FFs, until it is copied over', async () => {
  const session = startSession()
  const tab = await compared(session, imageOf(0, [1, GAP, GAP, 2]), imageOf(0, [1, 0xff, 0xff, 2]))
  expect(tab.state).toMatchObject({ differences: 1, totals: { changed: 2 } })
  await session.merge({ tab: tab.id, side: 0 }, 0)
  await tab.settled
  expect(tab.state.differences).toBe(0)
})

test('copying never moves a byte to another address', async () => {
  const session = startSession()
  const tab = await compared(session, imageOf(0, [1, 2, 3, 4]), imageOf(2, [3, 4]))
  const merge = (side) => session.merge({ tab: tab.id, side }, 0)
  await expect(merge(1)).rejects.toThrow('outside')
  await merge(0)
  expect((await cellsOf(tab))[0].map(({ value }) => value)).toEqual([GAP, GAP, 3, 4])
  expect(tab.state.addressDifferences).toEqual([])
})

test.each(['aligned', 'same-offset'])(
  '%s: just the pairs that differ are marked and counted, through edits',
  async (mode) => {
    const session = startSession()
    // Among them are the bytes that gaps are filled and masked with.
    const cell = fc.constantFrom(GAP, GAP, 0xff, 0x9d, 0, 1)
    const image = fc.tuple(fc.nat(30), fc.array(cell, { minLength: 1, maxLength: 40 }))
    const edit = fc.tuple(fc.nat(1), fc.nat(40), fc.nat(3), fc.nat(3))
    await fc.assert(
      fc.asyncProperty(image, image, edit, async (a, b, [side, offset, removed, inserted]) => {
        const tab = await compared(session, imageOf(...a), imageOf(...b), mode)
        const { document } = tab.files[side]
        const clamped = (at) => Math.min(at, document.content.length)
        const range = { start: clamped(offset), end: clamped(offset + removed) }
        document.edit({ range, inserted: sliceOfBytes(Uint8Array.of(0xff), inserted) })
        await tab.settled

        const [left, right] = await cellsOf(tab)
        const pairs = left.map((own, index) => [own, right[index]]).filter(([own, other]) => own && other)
        const differ = pairs.map(([own, other]) => own.value !== other.value)
        expect(pairs.map(([own]) => own.isChanged)).toEqual(differ)
        expect(pairs.map(([, other]) => other.isChanged)).toEqual(differ)
        expect(tab.state.totals.changed).toBe(differ.filter(Boolean).length)

        const addressesOf = (cells, [base]) => cells.filter(Boolean).map((own) => base + own.offset)
        const shared = addressesOf(left, a).filter((address) => addressesOf(right, b).includes(address))
        const paired = pairs.map(([own, other]) => [a[0] + own.offset, b[0] + other.offset])
        expect(
          mode === 'aligned' || String(paired) === String(shared.map((address) => [address, address])),
        ).toBe(true)
        await session.workspace.services.tabs.close(tab)
      }),
      { numRuns: 40 },
    )
  },
)
