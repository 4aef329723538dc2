import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { startShell } from '#tests/cli'
import { hasTools } from '#tests/tools'

type Shell = ReturnType<typeof startShell>

const SOURCE = `
extern "C" int imported(int);
#define LOCAL __attribute__((noinline, visibility("hidden")))
namespace motor {
  LOCAL int step(int a, int b) { return a > b ? imported(a) * 3 : (b ^ 0x599) - a; }
}
static volatile int counter;
extern "C" int run(int *values, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) sum += values[i] & 1 ? motor::step(values[i], sum) : values[i] >> 3;
  counter = sum;
  return sum < 0 ? -sum : sum + 1;
}`
const TARGETS = {
  'x86-64': ['--target=x86_64-linux-gnu'],
  x86: ['--target=i686-linux-gnu'],
  arm64: ['--target=aarch64-linux-gnu'],
  arm: ['--target=armv7a-linux-gnueabi', '-marm'],
  thumb: ['--target=armv7a-linux-gnueabi', '-mthumb'],
  riscv64: ['--target=riscv64-linux-gnu', '-march=rv64gc', '-mno-relax'],
  riscv32: ['--target=riscv32-linux-gnu', '-march=rv32gc', '-mno-relax'],
}

function compile({ execute, folder }: Shell, target: keyof typeof TARGETS): void {
  folder.write('in.cpp', SOURCE)
  const flags = ['-O2', '-fPIC', '-fno-exceptions', '-shared', '-nostdlib', '-fuse-ld=lld']
  expect(execute('clang', [...TARGETS[target], ...flags, 'in.cpp', '-o', 'in']).error).toBe('')
}

function jsonLines(output: string): { address: string; text: string; section?: string }[] {
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}

/** The address and mnemonic of each instruction in `.text`. */
function objdump({ execute }: Shell, flags: string[]): string[] {
  const { output } = execute('llvm-objdump', ['-d', '-j', '.text', ...flags, 'in'])
  const lines = output.matchAll(/^ +([\da-f]+):\s+(?:[\da-f]{2,8} ?)+\s*\t(\S+)/gm)
  return [...lines].map(([, address, mnemonic]) => `0x${address} ${mnemonic}`)
}

describe.runIf(hasTools('clang', 'ld.lld', 'llvm-objdump'))('a program', () => {
  test.each(Object.keys(TARGETS))('for %s is listed as llvm-objdump lists it', async (target) => {
    const shell = startShell()
    compile(shell, target)
    const ours = jsonLines((await shell.call('disassemble', 'in', '--json')).output)
      .filter(({ section }) => section === '.text')
      .map(({ address, text }) => `${address} ${text.split(' ')[0]}`)
    const usual = objdump(shell, target.startsWith('x86') ? ['--x86-asm-syntax=intel'] : [])
    // Capstone calls RISC-V's compressed instructions by their own names, and not by those that they stand for.
    const exact = target.startsWith('riscv') ? objdump(shell, ['-M', 'no-aliases']) : []
    expect(usual.length).toBeGreaterThan(20)
    expect(ours).toEqual(usual.map((line, index) => (exact[index]?.includes(' c.') ? exact[index] : line)))

    const { output } = await shell.call('disassemble', 'in')
    expect(output).toMatch(/^Section \.text:\n\nmotor::step\(int, int\):\n/m)
    expect(output).toMatch(/ 0x\w+ <motor::step\(int, int\)>$/m)
    expect(output).toMatch(/ 0x\w+ <run\+0x\w+>$/m)
    expect(output).toMatch(/ 0x\w+ <imported@plt>$/m)
    // The other targets reach a variable through a register whose value is not followed.
    expect(/ ; 0x\w+ <counter>$/m.test(output)).toBe(/64|riscv/.test(target))
  })

  test('can be moved, and cut to a range that starts within an instruction', async () => {
    const shell = startShell()
    compile(shell, 'arm64')
    const [first] = jsonLines((await shell.call('disassemble', 'in', '--json')).output)
    const words = ['--from', `${first.offset + 1}`, '--length', '1', '--base', '0xffffffff80000000', '--json']
    expect(jsonLines(shell.run('disassemble', 'in', ...words).output)).toEqual([
      { ...first, address: `0x${(0xffffffff80000000n + BigInt(first.address)).toString(16)}` },
    ])
  })

  test('cannot control the terminal with its names', async () => {
    const shell = startShell()
    compile(shell, 'x86-64')
    const program = shell.folder.read('in').toString('latin1')
    const renamed = program.replaceAll('imported', '\x1b[2J\xc2\x9b\nx').replaceAll('.text', '.\x1b[1m')
    shell.folder.write('in', Buffer.from(renamed, 'latin1'))
    for (const flags of [[], ['--json']]) {
      const { output } = await shell.call('disassemble', 'in', ...flags)
      expect(output).toContain('\\u001b[2J\\u009b')
      expect(output.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
    }
  })

  test('with damaged headers gives a warning, and needs --arch', async () => {
    const shell = startShell()
    compile(shell, 'x86-64')
    shell.folder.write('in', shell.folder.read('in').subarray(0, 100))
    const refused = await shell.call('disassemble', 'in')
    expect([refused.status, refused.output]).toEqual([2, ''])
    expect(refused.error).toMatch(/Could not read the headers.*\n.*Give --arch/)
    const forced = await shell.call('disassemble', 'in', '--arch', 'amd64')
    expect([forced.status, forced.error]).toEqual([0, expect.stringContaining('Could not read the headers')])
    expect(forced.output).toMatch(/^ +0 {2}7f45 +jg 0x47\n/)
  })
})

test('raw code needs --arch, and is decoded from the start of its range', async () => {
  const { call, folder } = startShell()
  folder.write('in', Buffer.from('b855e8faffffffc3', 'hex'))
  expect((await call('disassemble', 'in')).error).toContain('Give --arch, with one of: x86-64, x86, arm64')
  expect((await call('disassemble', 'in', '--arch', 'z80')).error).toContain(
    '--arch: “z80” is not one of: x86-64',
  )
  expect(
    (await call('disassemble', 'in', '--arch', 'X86_64', '--base', '0x7c00', '--from', '1')).output,
  ).toBe(
    '    7c01  55                    push rbp\n' +
      '    7c02  e8faffffff            call 0x7c01\n' +
      '    7c07  c3                    ret\n',
  )
})

test('Intel HEX is listed at its addresses, without its gaps', async () => {
  const { call, folder } = startShell()
  folder.write('in.hex', ':020000040800F2\n:040000000846FDE7CA\n:02010000704746\n:00000001FF\n')
  const last = ' 8000100  7047      bx lr\n'
  expect((await call('disassemble', 'in.hex', '--arch', 'thumb')).output).toBe(
    ` 8000000  0846      mov r0, r1\n 8000002  fde7      b 0x8000000\n\n${last}`,
  )
  expect((await call('disassemble', 'in.hex', '--arch', 'thumb', '--from', '0x8000100')).output).toBe(last)
})

test.runIf(process.platform !== 'win32')('a long listing streams, and can be interrupted', async () => {
  const { start, folder } = startShell()
  folder.sparse('in', 2 ** 32, [[0, noise(1000)]])
  const child = start('disassemble', 'in', '--arch', 'arm64')
  await once(child.stdout, 'data')
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
})
