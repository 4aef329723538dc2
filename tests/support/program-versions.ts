// Builds one small program several times, for many targets, with edits whose bytes are known.
import { expect } from 'vitest'
import { noise } from './bytes'
import type { Folder } from './folder'

const FUNCTIONS = 60
const TABLE_ENTRIES = 12
const TABLE_MARK = 0x5eed_ca11
const CONSTANT_MARK = 0x5eed_c0de
const FLASH = 0x0800_0000
const FLASH_SCRIPT = `SECTIONS { . = ${FLASH}; .text : { *(.text*) *(.rodata*) *(.srodata*) } . = 0x20000000; .bss : { *(.*bss*) } /DISCARD/ : { *(.ARM.exidx*) } }`

interface Target {
  readonly flags: readonly string[]
  readonly link: readonly [string, ...string[]]
  readonly format?: string
}

interface Shell {
  readonly folder: Folder
  readonly execute: (
    command: string,
    words: string[],
  ) => { status: number | null; output: string; error: string }
}

interface SourceOptions {
  readonly hasGrown?: boolean
  readonly isEdited?: boolean
}

const elf = (triple: string, ...flags: string[]): Target => ({
  flags: [`--target=${triple}`, '-fPIE', ...flags],
  link: ['ld.lld', '-pie', '-e', 'start'],
})
const pe = (triple: string, machine: string): Target => ({
  flags: [`--target=${triple}`],
  link: ['ld.lld', '-m', machine, '--entry', 'start', '--no-insert-timestamp'],
})
const machO = (architecture: string): Target => ({
  flags: [`--target=${architecture}-apple-macos11`, '-fno-stack-protector'],
  link: [
    'ld.lld',
    '-flavor',
    'darwin',
    '-arch',
    architecture,
    '-platform_version',
    'macos',
    '11.0',
    '11.0',
    '-e',
    '_start',
    '-no_adhoc_codesign',
  ],
})
const firmware = (triple: string, format: string, ...flags: string[]): Target => ({
  flags: [`--target=${triple}`, ...flags],
  link: ['ld.lld', '-T', 'flash.ld', '-e', 'start'],
  format,
})

export const PROGRAM_TARGETS = {
  'ELF, x86-64': elf('x86_64-linux-gnu'),
  'ELF, x86': elf('i686-linux-gnu'),
  'ELF, x86 at a fixed address': {
    flags: ['--target=i686-linux-gnu', '-fno-pic'],
    link: ['ld.lld', '-e', 'start'],
  },
  'ELF, ARM64': elf('aarch64-linux-gnu'),
  'ELF, ARM': elf('armv7a-linux-gnueabi', '-marm', '-fno-unwind-tables'),
  'ELF, Thumb': elf('armv7a-linux-gnueabi', '-mthumb', '-fno-unwind-tables'),
  'ELF, RISC-V 64': elf('riscv64-linux-gnu', '-march=rv64gc', '-mno-relax'),
  'PE, x86-64': pe('x86_64-windows-gnu', 'i386pep'),
  'PE, x86': pe('i686-windows-gnu', 'i386pe'),
  'Mach-O, x86-64': machO('x86_64'),
  'Mach-O, ARM64': machO('arm64'),
  'raw Cortex-M': firmware('thumbv7em-none-eabi', 'binary'),
  'raw RISC-V 32': firmware('riscv32-none-elf', 'binary', '-march=rv32imc', '-mno-relax'),
} satisfies Record<string, Target>

function sourceOf(seed: number, { hasGrown = false, isEdited = false }: SourceOptions) {
  const random = noise(4 * FUNCTIONS, seed)
  const names = Array.from({ length: FUNCTIONS }, (_, index) => `step${index}`)
  const functions = names.map((name, index) => {
    const callee = index === 40 ? (isEdited ? 51 : 50) : random.readUInt8(4 * index) % FUNCTIONS
    const growth =
      hasGrown && index === 20 ? 'if (x > 9001) { state = x * 77; state = x / 3; say("a new message"); }' : ''
    return `KEEP int ${name}(int x) { ${growth}
      if (state > ${random[4 * index + 1]}) say("message of ${name}");
      return state ? step${callee}(x + ${random[4 * index + 2]}) * 3 : x; }`
  })
  const handlers = names.filter((_, index) => index % 3 === 0)
  if (isEdited) handlers.splice(10, 2, ...handlers.slice(10, 12).toReversed())
  return `#define KEEP __attribute__((noinline))
    volatile int state; const char *volatile said;
    KEEP void say(const char *text) { said = text; }
    ${names.map((name) => `int ${name}(int);`).join(' ')}
    /* Clang lays functions out in the order in which they are first named. */
    int (*const everyStep[])(int) = { ${names.join(', ')} };
    ${functions.join('\n')}
    KEEP unsigned limit(void) { return ${CONSTANT_MARK}; }
    int (*const handlers[])(int) = { ${handlers.join(', ')} };
    const char spacer[300] = { 1 };
    const unsigned calibration[${TABLE_ENTRIES + 1}] = { 7, ${TABLE_MARK} };
    int start(void) { return handlers[state](calibration[state]) + limit() + spacer[state]; }`
}

/**
 * `old` is the first version. In `grown`, one function is longer, so that all after it has shifted. `edited` has the
 * layout of `grown`, and edits that resemble shifts: a call to another function, two swapped pointers, and numbers that
 * look like addresses and rise by just the shift.
 */
export function buildVersions(
  { execute, folder }: Shell,
  targetName: keyof typeof PROGRAM_TARGETS,
  seed: number,
) {
  const { flags, link, format }: Target = PROGRAM_TARGETS[targetName]
  const run = (command: string, ...words: string[]) => {
    const { status, error, output } = execute(command, words)
    expect({ status, error }).toEqual({ status: 0, error: '' })
    return output
  }
  folder.write('flash.ld', FLASH_SCRIPT)
  const build = (options: SourceOptions) => {
    folder.write('program.c', sourceOf(seed, options))
    run('clang', '-O1', '-w', '-ffreestanding', '-fno-builtin', ...flags, '-c', 'program.c')
    run(...link, 'program.o', '-o', 'linked.exe')
    const address = Number.parseInt(
      /^(\w+) T _?step55$/m.exec(run('llvm-nm', 'linked.exe'))?.[1]?.slice(-8) ?? '',
      16,
    )
    if (format) run('llvm-objcopy', '-O', format, 'linked.exe')
    return { bytes: folder.read('linked.exe'), address }
  }
  const [old, grown, edited] = [
    build({}),
    build({ hasGrown: true }),
    build({ hasGrown: true, isEdited: true }),
  ]
  expect(edited.bytes.length).toBe(grown.bytes.length)
  expect(grown.address).toBeGreaterThan(old.address)
  return {
    old: withNumbers(old.bytes, old.address),
    grown: withNumbers(grown.bytes, old.address),
    edited: withNumbers(edited.bytes, grown.address),
  }
}

/** Fills in numbers that are addresses within a function. Only x86 has the constant of `limit` as four bytes. */
function withNumbers(bytes: Buffer, address: number): Buffer {
  const find = (mark: number) => bytes.indexOf(new Uint8Array(Uint32Array.of(mark).buffer))
  const [table, constant] = [find(TABLE_MARK), find(CONSTANT_MARK)]
  for (let index = 0; index < TABLE_ENTRIES; index++)
    bytes.writeUInt32LE(address + 2 + 2 * (index % 2), table + 4 * index)
  if (constant >= 0) bytes.writeUInt32LE(address + 2, constant)
  return bytes
}
