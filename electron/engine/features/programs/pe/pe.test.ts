import { execFileSync } from 'node:child_process'
import { afterAll, describe, expect, test } from 'vitest'
import { readerOfBytes } from '#tests/bytes'
import { Folder } from '#tests/folder'
import { expectDamageToBeReadOrRefused, referencesOf } from '#tests/programs'
import { hasTools } from '#tests/tools'
import { type Program, regionAt } from '../model/program'
import { readProgram } from '../read-program'

const SOURCE = String.raw`
__declspec(dllimport) int imported(int), delayed(int);
int counter = 7, zeros[4096];
static int __attribute__((noinline)) twice_the_import(int x) { return imported(x) * 2; }
int *counter_pointer = &counter, *zeros_pointer = zeros;
int __stdcall __delayLoadHelper2(void *descriptor, void *slot) { return 0; }
__declspec(dllexport) int exported(int x) { return twice_the_import(x) + delayed(x); }
int start(void) { return exported(*counter_pointer) + 1; }
int handler(void) { return 0; }
#ifdef _WIN64
__asm__(".text\n .globl guarded\n .seh_proc guarded\n guarded:\n .seh_handler handler, @except\n"
        ".seh_endprologue\n ret\n .seh_endproc");
#endif`

const TARGETS = [
  { triple: 'x86_64', machine: 'i386:x86-64', emulation: 'i386pep', architecture: 'x86-64' },
  { triple: 'i686', machine: 'i386', emulation: 'i386pe', architecture: 'x86' },
  { triple: 'aarch64', machine: 'arm64', emulation: 'arm64pe', architecture: 'arm64' },
  { triple: 'armv7', machine: 'arm', emulation: 'thumb2pe', architecture: 'thumb' },
]
const canBuild = hasTools('clang', 'ld.lld', 'llvm-dlltool', 'llvm-rc', 'llvm-readobj', 'llvm-nm')
const folder = new Folder()
afterAll(() => folder.remove())

function run(command: string): string {
  const [tool, ...words] = command.split(' ')
  return execFileSync(tool, words, { cwd: folder.root, encoding: 'utf8' })
}

/** Leaves the program in `a.exe`. */
function build({ triple, machine, emulation } = TARGETS[0], flags = '--dynamicbase'): Buffer {
  folder.write('a.c', SOURCE)
  folder.write('a.rc', 'GREETING RCDATA { "resource text" }')
  for (const name of ['imported', 'delayed']) {
    folder.write(`${name}.def`, `LIBRARY ${name}.dll\nEXPORTS\n${name}`)
    run(`llvm-dlltool -m ${machine} -d ${name}.def -l ${name}.a`)
  }
  run('llvm-rc -no-preprocess a.rc')
  run(`clang --target=${triple}-windows-gnu -O1 -funwind-tables -c a.c -o a.o`)
  run(
    `ld.lld -m ${emulation} ${flags} -e start --delayload delayed.dll a.o a.res imported.a delayed.a -o a.exe`,
  )
  return folder.read('a.exe')
}

/** The target of each reference, by its offset. */
function targetsOf(program: Program): Map<number, number> {
  return new Map(Array.from(referencesOf(program), ([offset, { target }]) => [offset, target]))
}

function numbersIn(report: string, pattern: RegExp): number[] {
  const numbers = [...report.matchAll(pattern)].map((match) => Number(match[1]))
  expect(numbers, String(pattern)).not.toEqual([])
  return numbers
}

test('a DOS program is not read', () => {
  for (const length of [2, 64, 500])
    expect(readProgram(readerOfBytes(Buffer.from('MZ'.padEnd(length, '\x01'))))).toBeUndefined()
})

describe.runIf(canBuild)('a program that lld links', () => {
  test.each(TARGETS)('for $architecture agrees with LLVM', (target) => {
    const bytes = build(target)
    const program = readProgram(readerOfBytes(bytes))!
    const { addresses, symbols } = program
    const references = targetsOf(program)
    const report = run('llvm-readobj --file-headers --coff-basereloc --coff-resources a.exe')
    const [base] = numbersIn(report, /ImageBase: (\w+)/g)
    const locate = (rva: number): number => addresses.locate(base + rva)
    const startOf = (name: string): number => symbols.named(name)!.start
    const regionsNaming = (location: number): unknown[] =>
      [...references]
        .filter(([, other]) => other === location)
        .map(([offset]) => regionAt(program, offset)?.name)
    expect(program).toMatchObject({
      format: 'PE',
      architecture: target.architecture,
      hasUnlistedPointers: false,
    })

    const listed = run('llvm-nm a.exe')
    const addressOf = (name: string): number =>
      Number.parseInt(new RegExp(`^(\\w+) . _?${name}$`, 'm').exec(listed)![1], 16)
    for (const name of ['start', 'exported', 'twice_the_import', 'counter', 'zeros']) {
      expect(addresses.addressOf(startOf(name)), name).toBe(addressOf(name))
      expect(regionsNaming(startOf(name)), name).toContain('COFF symbols')
    }
    for (const name of ['imported', 'delayed'])
      expect(addresses.addressOf(startOf(`${name}@iat`))).toBe(addressOf(`_imp__?${name}`))
    expect(bytes.toString('latin1', references.get(startOf('imported@iat'))! + 2)).toMatch(/^imported\0/)
    expect(regionAt(program, startOf('zeros') + 8000)?.kind).toBe('zeros')
    expect(regionAt(program, startOf('start'))).toMatchObject({ name: '.text', kind: 'code' })

    expect(references.get(startOf('counter_pointer'))).toBe(startOf('counter'))
    expect(references.get(startOf('zeros_pointer'))).toBe(startOf('zeros'))
    for (const rva of numbersIn(report, /Type: (?:DIR64|HIGHLOW)\s+Address: (\w+)/g)) {
      expect(references.has(locate(rva))).toBe(true)
      expect(regionsNaming(locate(rva))).toContain('.reloc')
    }
    expect(regionsNaming(locate(numbersIn(report, /AddressOfEntryPoint: (\w+)/g)[0]))).toContain(
      'Optional header',
    )
    expect(regionsNaming(bytes.indexOf('resource text'))).toContain('.rsrc')
    const hasUnwindTables = program.pointerSize === 8
    expect(regionsNaming(startOf('exported')).includes('.pdata')).toBe(hasUnwindTables)
    expect(regionsNaming(startOf('handler')).includes('.rdata')).toBe(hasUnwindTables)

    for (const offset of references.keys()) {
      const { layout, start } = regionAt(program, offset)!
      expect(layout?.fieldAt((offset - start) % layout.size)?.name ?? '').not.toMatch(
        /Size|Number|Time|CheckSum/,
      )
    }
  })

  test('has named header fields', () => {
    const bytes = build()
    const program = readProgram(readerOfBytes(bytes))!
    const fieldAt = (distance: number): string | undefined => {
      const offset = bytes.readUInt32LE(0x3c) + distance
      const { layout, start } = regionAt(program, offset)!
      return layout?.fieldAt(offset - start)?.name
    }
    expect([8, 48, 88].map(fieldAt)).toEqual(['TimeDateStamp', 'ImageBase', 'CheckSum'])
  })

  test('has unlisted pointers once its relocations are stripped', () => {
    expect(
      readProgram(readerOfBytes(build(TARGETS[1], '--Xlink=-fixed --disable-dynamicbase')))
        ?.hasUnlistedPointers,
    ).toBe(true)
  })

  test.each(TARGETS)('for $architecture is read or refused, however it is damaged', (target) => {
    expectDamageToBeReadOrRefused(build(target), 3)
  })
})
