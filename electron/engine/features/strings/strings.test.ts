import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { UTF_8 } from '#shared/text/encodings/encoding'
import { noise } from '#tests/bytes'
import { runOnBytes } from '#tests/jobs'
import { hasTools, isLinux } from '#tests/tools'
import { printStrings } from './print-strings'

async function stringsIn(data, minLength = 4, chunkSize = 100_000, filter = '', encoding) {
  const options = {
    query: { minLength, filter, encoding },
    listing: { format: 'json', base: 0 },
    thread: 0,
    threads: 1,
  }
  const { output } = await runOnBytes(printStrings, [data], options, chunkSize)
  return String(output)
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))
}

const le = (text) => Buffer.from(text, 'utf16le')
const be = (text) => le(text).swap16()

test.runIf(isLinux && hasTools('strings')).each([1, 4, 9])(
  'all that GNU strings finds of %i characters is found',
  async (minLength) => {
    const data = Buffer.concat([
      noise(150_000),
      fs.readFileSync('/bin/ls'),
      Buffer.alloc(200_000, 'long\t"\\'),
    ])
    const ours = (await stringsIn(data, minLength)).filter(({ encoding }) => !encoding.startsWith('utf16'))
    const theirs = execFileSync('strings', ['-a', '-t', 'd', '-n', String(minLength)], {
      input: data,
      maxBuffer: 2 ** 26,
    })
    const listed = [...String(theirs).matchAll(/^ *(\d+) (.*)$/gm)]
    expect(listed.length).toBeGreaterThan(100)
    let next = 0
    const missed = listed.filter(([, offset, text]) => {
      while (ours[next] && ours[next].offset + ours[next].length <= Number(offset)) next++
      return !(ours[next]?.offset <= Number(offset) && ours[next].text.includes(text))
    })
    expect(missed).toEqual([])
    expect(
      ours.filter(({ offset, length, text }) => data.toString('utf8', offset, offset + length) !== text),
    ).toEqual([])
  },
)

test('planted strings are found once each, in every encoding and at every border', async () => {
  const texts = ['word', 'a longer "one"\t.', 'héllo wörld', 'Привет, мир', 'x'.repeat(700)]
  const encoders = { utf8: (text) => Buffer.from(text), utf16le: le, utf16be: be }
  const planted = fc.tuple(
    fc.constantFrom(...texts),
    fc.constantFrom(...Object.keys(encoders)),
    fc.integer({ min: 2, max: 70 }),
  )
  await fc.assert(
    fc.asyncProperty(
      fc.array(planted, { maxLength: 6 }),
      fc.integer({ min: 1, max: 300 }),
      async (list, chunkSize) => {
        const parts = []
        const expected = list.map(([text, encoding, gap]) => {
          const offset = Buffer.concat(parts).length + gap
          const bytes = encoders[encoding](text)
          parts.push(Buffer.alloc(gap, 0x9f), bytes)
          return {
            offset,
            length: bytes.length,
            encoding: bytes.length === text.length ? 'ascii' : encoding,
            text,
          }
        })
        const found = await stringsIn(Buffer.concat(parts), 4, chunkSize)
        // Cyrillic in UTF-16 has stretches that are also ASCII, which GNU strings finds too.
        expect(found.filter(({ text }) => texts.includes(text) || text.length > 5)).toEqual(expected)
      },
    ),
  )
})

test('among zeros, UTF-16 is read in its aligned order, and a filter ignores case', async () => {
  const zeros = Buffer.alloc(8)
  const data = Buffer.concat([zeros, le('Little'), zeros, be('Bigger'), zeros, Buffer.from('日本語です')])
  const summary = async (filter) =>
    (await stringsIn(data, 4, 100, filter)).map(({ encoding, text }) => `${encoding} ${text}`)
  expect(await summary('')).toEqual(['utf16le Little', 'utf16be Bigger', 'utf8 日本語です'])
  expect(await summary('bIG')).toEqual(['utf16be Bigger'])
})

test.each([1000, 200_000])(
  'a long string of one encoding is printed whole, in blocks of %i',
  async (chunkSize) => {
    const text = 'é"\t語😀'.repeat(15_000)
    expect(await stringsIn(Buffer.from(`\ufeff${text}\nabc\0abcd`), 4, chunkSize, '', UTF_8)).toEqual([
      { offset: 3, length: 165_000, encoding: 'utf-8', text },
      { offset: 165_008, length: 4, encoding: 'utf-8', text: 'abcd' },
    ])
  },
)
