import { describe, expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { CLI, startShell } from '#tests/cli'
import { hasShell, hasTools, isLinux } from '#tests/tools'

describe.runIf(hasTools('xxd'))('dump prints what xxd prints', () => {
  test.each([
    [0, 600_001],
    [3, 37],
    [599_990, 100],
    [700_000, 16],
    [5, 0],
  ])('for the range at %d, of length %d', (from, length) => {
    const { run, execute, folder } = startShell()
    folder.write('in', noise(600_001))
    const ours = run('dump', 'in', '--from', String(from), '--length', String(length))
    expect([ours.status, ours.output]).toEqual([
      0,
      execute('xxd', ['-s', String(from), '-l', String(length), 'in']).output,
    ])
  })

  test('across 4 GiB', () => {
    const { run, execute, folder } = startShell()
    folder.sparse('in', 2 ** 32 + 20, [[2 ** 32 - 20, noise(40)]])
    const { output } = run('dump', 'in', '--from', '-44')
    expect(output).toMatch(/^100000008: /m)
    expect(output).toBe(execute('xxd', ['-s', '-44', 'in']).output)
  })

  test.each([
    ['--columns 7 --group 3', '-c 7 -g 3'],
    ['--columns 0 --group 0', '-c 0 -g 0'],
    ['--columns 256 --group 300', '-c 256 -g 300'],
    ['--little-endian', '-e'],
    ['--little-endian --group 24', '-e -g 24'],
    ['--bits', '-b'],
    ['--bits --group 4 --from 5 --length 33 --base 4G', '-b -g 4 -s 5 -l 33 -o 0x100000000'],
    ['--from 16 --base -32', '-s 16 -o -32'],
    ['--base 0xffffffff80000000', '-o 0xffffffff80000000'],
  ])('with %s', (ours, theirs) => {
    const { run, execute, folder } = startShell()
    folder.write('in', noise(1001))
    const { output } = execute('xxd', [...theirs.split(' '), 'in'])
    expect(run('dump', 'in', ...ours.split(' '))).toMatchObject({ status: 0, output, error: '' })
  })

  test('with a warning, where xxd scrambles the row', () => {
    const { run, execute, folder } = startShell()
    folder.write('in', noise(100))
    const { output, error } = run('dump', 'in', '--little-endian', '--columns', '3')
    expect(output).toBe(execute('xxd', ['-e', '-c', '3', 'in']).output)
    expect(error).toContain('scrambled')
  })
})

test.each([
  ['--columns 257', /--columns takes .* 1 to 256/],
  ['--columns many', /--columns takes .* 1 to 256/],
  ['--group -1', /--group takes a whole number/],
  ['--little-endian --group 3', /--group takes a power of 2/],
  ['--little-endian --bits', /--bits.* cannot be used with .*--little-endian/],
  ['--base here', /--base: /],
  ['--base 0x1fffffffffffff', /--base: addresses stop at 2\^53/],
])('%s is refused', (flags, message) => {
  const { run, folder } = startShell()
  folder.write('in', noise(100))
  const { status, output, error } = run('dump', 'in', ...flags.split(' '))
  expect([status, output]).toEqual([2, ''])
  expect(error).toMatch(message)
})

test.runIf(isLinux && hasShell('script'))('on a terminal it is the same text, in colour', () => {
  const { bash, run, folder } = startShell()
  folder.write('in', noise(1000))
  const { output } = bash(`TERM=xterm NO_COLOR= script -qc "'$0' '${CLI}' dump in" /dev/null`)
  expect(output).toContain('\x1b[33m')
  // oxlint-disable-next-line no-control-regex
  expect(output.replace(/\r\x1b\[K[^\r\n]*%|\x1b\[\d*[mK]|\r/g, '')).toBe(run('dump', 'in').output)
})
