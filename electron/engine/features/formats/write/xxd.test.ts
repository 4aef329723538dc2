import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { runOnBytes } from '#tests/jobs'
import { findTool, hasTools } from '#tests/tools'
import { type DumpOptions, writeXxd } from './xxd'
import type { DumpStyle } from './xxd-layout'

const NOTATION_FLAGS: Record<DumpStyle['notation'], string[]> = {
  hex: [],
  'little-endian': ['-e'],
  bits: ['-b'],
}

const styles: fc.Arbitrary<DumpStyle> = fc
  .record({
    notation: fc.constantFrom('hex', 'little-endian', 'bits'),
    columns: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 256 })),
    group: fc.integer({ min: 1, max: 18 }),
  })
  .map(({ notation, columns, group }) => ({
    notation,
    columns,
    groupSize: Math.min(columns, notation === 'little-endian' ? 2 ** (group % 6) : group),
  }))
const inputs = fc.integer({ min: 0, max: 700 }).map((length) => noise(length, length))
const bases = fc.constantFrom(0, 5, -40, 2 ** 32 - 50, 2 ** 52)
const chunkSizes = fc.integer({ min: 1, max: 300 })

async function dump(bytes: Buffer, options: DumpOptions, chunkSize?: number): Promise<string> {
  return (await runOnBytes(writeXxd, [bytes], options, chunkSize)).output.toString()
}

function xxd(input: Buffer, { notation, columns, groupSize }: DumpStyle, base: number): string {
  const group = groupSize === columns ? 0 : groupSize
  const flags = [...NOTATION_FLAGS[notation], '-c', `${columns}`, '-g', `${group}`, '-o', `${base}`]
  return execFileSync(findTool('xxd')!, flags, { input }).toString()
}

/** Older versions of xxd print the text over a row's short last group, when it is little-endian. */
function hasShortReversedGroup({ notation, columns, groupSize }: DumpStyle): boolean {
  return notation === 'little-endian' && columns % groupSize !== 0
}

test.runIf(hasTools('xxd'))('any style prints what xxd prints', async () => {
  const probe: DumpStyle = { notation: 'little-endian', columns: 6, groupSize: 4 }
  const isOldXxd = !xxd(Buffer.from('ABCDEF'), probe, 0).includes('  ABCDEF')
  const comparable = styles.filter((style) => !(isOldXxd && hasShortReversedGroup(style)))
  await fc.assert(
    fc.asyncProperty(inputs, comparable, bases, chunkSizes, async (bytes, style, base, chunkSize) => {
      expect(await dump(bytes, { base, colour: false, style }, chunkSize)).toBe(xxd(bytes, style, base))
    }),
    { numRuns: 250 },
  )
})

test('a short little-endian group takes the room of a whole one', async () => {
  const style: DumpStyle = { notation: 'little-endian', columns: 6, groupSize: 4 }
  expect(await dump(Buffer.from('ABCDEFGHI'), { base: 0, colour: false, style })).toBe(
    '00000000: 44434241     4645  ABCDEF\n00000006:   494847           GHI\n',
  )
})

test('colour changes none of the text', async () => {
  await fc.assert(
    fc.asyncProperty(inputs, styles, bases, chunkSizes, async (bytes, style, base, chunkSize) => {
      const coloured = await dump(bytes, { base, colour: true, style }, chunkSize)
      // oxlint-disable-next-line no-control-regex
      expect(coloured.replace(/\x1b\[\d+m/g, '')).toBe(await dump(bytes, { base, colour: false, style }))
    }),
  )
})
