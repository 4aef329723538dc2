import { execFileSync } from 'node:child_process'
import { afterAll, describe, expect, test } from 'vitest'
import { readerOfBytes } from '#tests/bytes'
import { Folder } from '#tests/folder'
import { expectDamageToBeReadOrRefused, referencesOf } from '#tests/programs'
import { hasTools } from '#tests/tools'
import { regionAt } from '../model/program'
import { readProgram } from '../read-program'

const SOURCE = `
int imported(int);
extern int imported_variable;
int counter = 7, zeros[8192];
static int __attribute__((noinline)) twice_the_import(int x) { return imported(x) * 2; }
int *counter_pointer = &counter, *zeros_pointer = zeros;
int main(void) { return twice_the_import(*counter_pointer) + imported_variable; }`

const TARGETS = [
  { cpu: 'x86_64', architecture: 'x86-64' },
  { cpu: 'arm64', architecture: 'arm64' },
]
const folder = new Folder()
afterAll(() => folder.remove())

function run(command: string): string {
  const [tool, ...words] = command.split(' ')
  return execFileSync(tool, words, { cwd: folder.root, encoding: 'utf8' })
}

/** Leaves the program in `a.out`, and its object file in `a.o`. */
function build(cpu: string, flags = '-pie'): Buffer {
  folder.write('a.c', SOURCE)
  run(`clang --target=${cpu}-apple-macos11 -O1 -funwind-tables -c a.c -o a.o`)
  run(
    `lld -flavor darwin -arch ${cpu} -platform_version macos 11.0 11.0 -undefined dynamic_lookup ${flags} a.o -o a.out`,
  )
  return folder.read('a.out')
}

function hexNumbersIn(report: string, pattern: RegExp): number[] {
  const numbers = [...report.matchAll(pattern)].map((match) => Number.parseInt(match[1], 16))
  expect(numbers, `${pattern} in ${report}`).not.toEqual([])
  return numbers
}

const BASE = 2n ** 32n
const CHAIN_START = 0x110

/** A program of one segment, with one chain of pointers. Older linkers cannot write one. */
function withChain(pointerFormat: number, pointers: bigint[]): Buffer {
  const bytes = Buffer.alloc(0x400)
  const write = (offset: number, ...words: number[]): void =>
    words.forEach((word, index) => bytes.writeUInt32LE(word, offset + 4 * index))
  write(0, 0xfeed_facf, 0x100_000c, 0, 2, 2, 88, 0x20_0000)
  write(32, 0x19, 72, 0, 0, 0, 0, 0, 1, 0x400, 0, 0, 0, 0x400, 0, 3, 3)
  write(104, 0x8000_0034, 16, 0x300, 64)
  write(0x300, 0, 32)
  write(0x320, 1, 8, 24, 0x1000 + (pointerFormat << 16), 0, 0, 0, 1 + (CHAIN_START << 16))
  for (const [index, pointer] of pointers.entries()) bytes.writeBigUInt64LE(pointer, CHAIN_START + 8 * index)
  return bytes
}

test.each([
  {
    format: 2,
    first: BASE + 0x200n + (2n << 51n),
    bind: (1n << 63n) + (2n << 51n),
    last: BASE + 0x208n,
    masks: ['ffffffff0f000000', 'ffffffff0f000000'],
  },
  {
    format: 6,
    first: 0x200n + (2n << 51n),
    bind: (1n << 63n) + (2n << 51n),
    last: 0x208n + (0x80n << 36n),
    masks: ['ffffffff0f000000', 'ffffffff0f000000'],
  },
  {
    format: 1,
    first: BASE + 0x200n + (1n << 51n),
    bind: (1n << 62n) + (1n << 51n),
    last: 0x208n + (0x8000_1234n << 32n),
    masks: ['ffffffffff070000', 'ffffffff00000000'],
  },
])(
  'only the targets of chained pointers of format $format are references',
  ({ format, first, bind, last, masks }) => {
    const program = readProgram(readerOfBytes(withChain(format, [first, bind, last, first])))!
    expect([...referencesOf(program)].filter(([offset]) => offset >= CHAIN_START && offset < 0x200)).toEqual([
      [CHAIN_START, { target: 0x200, mask: masks[0] }],
      [CHAIN_START + 16, { target: 0x208, mask: masks[1] }],
    ])
  },
)

test('a fat file is not read', () => {
  expect(readProgram(readerOfBytes(Buffer.from('cafebabe00000001'.padEnd(200, '0'), 'hex')))).toBeUndefined()
})

describe.runIf(hasTools('clang', 'lld', 'llvm-nm', 'llvm-objdump'))('a program that lld links', () => {
  test.each(TARGETS)('for $architecture agrees with LLVM', ({ cpu, architecture }) => {
    const program = readProgram(readerOfBytes(build(cpu)))!
    const { addresses, symbols } = program
    const references = referencesOf(program)
    const startOf = (name: string): number => symbols.named(name)!.start
    const regionsNaming = (location: number): unknown[] =>
      [...references]
        .filter(([, { target }]) => target === location)
        .map(([offset]) => regionAt(program, offset)?.name)
    expect(program).toMatchObject({ format: 'Mach-O', architecture, hasUnlistedPointers: false })

    const listed = run('llvm-nm a.out')
    for (const name of ['main', 'twice_the_import', 'counter', 'zeros']) {
      expect([addresses.addressOf(startOf(name))]).toEqual(
        hexNumbersIn(listed, new RegExp(`^(\\w+) . _${name}$`, 'gm')),
      )
      expect(regionsNaming(startOf(name)), name).toContain('Symbols')
    }
    const report = run('llvm-objdump --macho --indirect-symbols --rebase --unwind-info a.out')
    expect(['imported@stub', 'imported@got'].map((name) => addresses.addressOf(startOf(name)))).toEqual(
      hexNumbersIn(report, /^0x(\w+) +\d+ _imported$/gm),
    )
    expect(regionAt(program, startOf('imported_variable@got'))).toMatchObject({
      name: '__got',
      kind: 'table',
    })
    expect(regionAt(program, startOf('zeros'))?.kind).toBe('zeros')
    expect(regionAt(program, startOf('main'))).toMatchObject({ name: '__text', kind: 'code' })
    expect(symbols.startingAt(startOf('main')).map(({ name }) => name)).toEqual(['main', ''])

    expect(references.get(startOf('counter_pointer'))?.target).toBe(startOf('counter'))
    expect(references.get(startOf('zeros_pointer'))?.target).toBe(startOf('zeros'))
    for (const address of hexNumbersIn(report, /0x(\w+) +pointer/g))
      expect(references.has(addresses.locate(address))).toBe(true)
    for (const offset of hexNumbersIn(report, /function offset=0x(\w+)/g))
      expect(regionsNaming(offset)).toContain('__unwind_info')
    expect(regionsNaming(startOf('main'))).toEqual(expect.arrayContaining(['LC_MAIN', 'Exports']))

    for (const offset of references.keys()) {
      const { layout, start } = regionAt(program, offset)!
      expect(layout?.fieldAt((offset - start) % layout.size)?.name ?? '').not.toMatch(/size|^n[a-z]/)
    }
  })

  test('has unlisted pointers at a fixed address', () => {
    expect(readProgram(readerOfBytes(build('x86_64', '-no_pie')))?.hasUnlistedPointers).toBe(true)
  })

  test('is made from an object file, which is read in 32 bits too', () => {
    folder.write('a.c', SOURCE)
    run('clang --target=i386-apple-macos10.13 -c a.c -o a.o')
    const program = readProgram(readerOfBytes(folder.read('a.o')))!
    expect(program).toMatchObject({ architecture: 'x86', pointerSize: 4 })
    expect([program.addresses.addressOf(program.symbols.named('counter')!.start)]).toEqual(
      hexNumbersIn(run('llvm-nm a.o'), /^(\w+) . _counter$/gm),
    )
  })

  test.each([...TARGETS.map(({ cpu }) => cpu), 'chained fixups'])(
    'for %s is read or refused, however it is damaged',
    (cpu) => {
      const original = cpu === 'chained fixups' ? withChain(6, [0x200n + (2n << 51n), 0x208n]) : build(cpu)
      expectDamageToBeReadOrRefused(original, 7)
    },
  )
})
