// Writes the sample comparison: two versions of an imaginary boot loader.
import { mkdirSync, writeFileSync } from 'node:fs'

const FLASH = 0x0800_0000
const HEADER_SIZE = 0x40
const FUNCTIONS = 56

const MESSAGES = [
  'flash: %u sectors of %u bytes',
  'flash: erase failed at %08x',
  'image: bad header at %08x',
  'image: checksum mismatch, using backup slot',
  'uart: debug shell enabled',
  'uart: 115200 8N1',
  'watchdog: armed, timeout in seconds=30',
  'power: brown-out reset',
  'boot: jumping to %08x',
]

interface Release {
  readonly version: string
  readonly build: number
  readonly messages: readonly string[]
  /** The seed of each function's code. */
  readonly functions: readonly number[]
}

function words(values: readonly number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer)
}

/** Something with the texture of Thumb code: a prologue, a few common opcodes, and a return. */
function code(seed: number): Buffer {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  const next = (limit: number): number => ((state = Math.imul(state, 1664525) + 1013904223) >>> 12) % limit
  const opcodes = [0x20, 0x21, 0x46, 0x60, 0x68, 0x28, 0xd0, 0xd1, 0xf0, 0x4b, 0x00, 0xe7]
  const body = Array.from({ length: 2 * (20 + next(100)) }, () => [
    next(256),
    opcodes[next(opcodes.length)] ?? 0,
  ])
  return Buffer.from([0x10, 0xb5, ...body.flat(), 0x10, 0xbd])
}

function image({ version, build, messages, functions }: Release): Buffer {
  const banner = `boot: loader ${version} starting, board rev=A01, build ${build}`
  const text = Buffer.from(`${[banner, ...messages].join('\0')}\0`)
  const vectors = words([
    0x2000_8000,
    ...Array.from({ length: 15 }, (_, index) => (index % 5 === 4 ? 0 : FLASH + 0x401 + index * 0x20)),
  ])
  const body = Buffer.concat([vectors, text, ...functions.map(code), Buffer.alloc(256, 0xff)])
  const sum = body.reduce((total, byte) => (Math.imul(total, 31) + byte) >>> 0, 0)
  const header = Buffer.concat(
    [Buffer.from('BOOT'), words([build, body.length, FLASH, sum]), Buffer.from(version)],
    HEADER_SIZE,
  )
  return Buffer.concat([header, body])
}

const functions = Array.from({ length: FUNCTIONS }, (_, index) => index)
const releases: Release[] = [
  { version: '1.4', build: 104, messages: MESSAGES, functions },
  {
    version: '1.5',
    build: 219,
    messages: MESSAGES.filter((message) => !message.includes('debug'))
      .map((message) => message.replace('=30', '=58'))
      .toSpliced(2, 0, 'image: signature check failed (%d)'),
    functions: [
      52,
      ...functions.toSpliced(52, 1).toSpliced(41, 0, 103).toSpliced(21, 1).toSpliced(9, 0, 100),
    ],
  },
]

mkdirSync('resources/samples', { recursive: true })
for (const release of releases)
  writeFileSync(`resources/samples/loader-${release.version}.bin`, image(release))
