import { expect, test } from 'vitest'
import { parseBytes } from './parse'
import { parseWildcardReplacement } from './replacement'

test.each(['DE ?? 01', 'hex:de??01', 'de:??:01', '0xDE 0x?? 0x01', 'DE ? 01'])('%s keeps a byte', (text) => {
  expect(parseWildcardReplacement(text)).toEqual({ bytes: Uint8Array.of(0xde, 0, 1), kept: [1] })
  expect(() => parseBytes(text)).toThrow('?')
})

test.each(['DE 01', 'text:??', 'file:a??', "b'a??'", 'data:,a??'])('%s keeps none', (text) =>
  expect(parseWildcardReplacement(text)).toBeUndefined(),
)

test('half a byte cannot be kept', () =>
  expect(() => parseWildcardReplacement('4?')).toThrow('only whole bytes'))
