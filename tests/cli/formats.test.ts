import { describe, expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { startShell } from '#tests/cli'
import { hasShell } from '#tests/tools'

const BYTES = Buffer.concat([noise(40_000), Buffer.alloc(70_000), noise(30_001, 1)])

function shellWith(bytes) {
  const shell = startShell()
  shell.folder.write('in', bytes)
  return shell
}

/** Expects a command to have printed these bytes, and no complaint. */
function expectPrinted(result, bytes) {
  expect([result.status, result.error, result.bytes.equals(bytes)]).toEqual([0, '', true])
}

/** Runs a script beside the file `in`, and expects it to print that file. */
function expectSame(script, bytes = BYTES) {
  expectPrinted(shellWith(bytes).bash(`set -e; ${script}`), bytes)
}

const NOTHING = Buffer.alloc(0)

describe('import reads what is written by', () => {
  for (const command of [
    'xxd in',
    'xxd -a -d in',
    'xxd -p in',
    'xxd -i in',
    'hexdump -C in',
    'od -A x -t x1z in',
    'od -t x1 in',
    'base64 in',
    'srec_cat in -binary',
    'srec_cat in -binary -offset 0xFFF0001 -execution-start-address 5 -o - -line-length=500',
    'srec_cat in -binary -o - -obs=2',
    'srec_cat in -binary -offset 0x800FFF9 -o - -intel',
    'srec_cat in -binary -offset 0xFFF9 -o - -intel -address-length=3',
    'objcopy -I binary -O ihex --change-addresses 0xEFFF9 in out; cat out',
    'objcopy -I binary -O srec --change-addresses 0xFFFFF9 in out; cat out',
    'objcopy -I binary -O symbolsrec in out; cat out',
  ]) {
    test.runIf(hasShell(command.split(' ')[0]))(command, async () => {
      const { bash, call } = shellWith(BYTES)
      expectPrinted(bash(`set -e; { ${command}; } > text`), NOTHING)
      expectPrinted(await call('import', 'text', '-o', '-'), BYTES)
    })
  }

  test.runIf(hasShell('xxd'))('xxd, through a pipe', () => expectSame('xxd in | hexwright import - -o -'))
})

describe('what export writes is read by', () => {
  for (const [flags, command] of [
    ['hex', 'xxd -r -p text'],
    ['xxd', 'xxd -r text'],
    ['base64', 'base64 -d text'],
    ['python', `python3 -c 'import sys; exec(open("text").read()); sys.stdout.buffer.write(data_in)'`],
    ['escaped', `python3 -c 'import sys; sys.stdout.buffer.write(eval("b" + open("text").read()))'`],
    ['javascript', `node - < <(cat text; echo 'process.stdout.write(data_in)')`],
    ['ihex --base 0x800FFF9 --entry 0x8010000', 'srec_cat text -intel -offset -0x800FFF9 -o - -binary'],
    ['srec --base 0xFFF9', 'srec_cat text -offset -0xFFF9 -o - -binary'],
    ['ihex --base 0xFFF0FFF9 --entry 1', 'objcopy -I ihex -O binary text out; cat out'],
    ['srec --base 0xFFF0FFF9', 'objcopy -I srec -O binary text out; cat out'],
  ]) {
    test.runIf(hasShell(command.split(' ')[0]))(`${command}, as ${flags}`, async () => {
      const { bash, run, call } = shellWith(BYTES)
      // These are the only tests that give a process --entry.
      const hexwright = flags.includes('--entry') ? run : call
      expectPrinted(await hexwright('export', 'in', '--format', ...flags.split(' '), '-o', 'text'), NOTHING)
      expectPrinted(bash(`set -e; ${command}`), BYTES)
    })
  }

  test.runIf(hasShell('srec_cat', 'objcopy', 'grep', 'cmp'))('both, where the count needs an S6', () =>
    expectSame(
      `hexwright export in --format srec > text; grep -q ^S6 text
      objcopy -I srec -O binary text out; cmp in out; srec_cat text -o - -binary`,
      noise(2 ** 20 + 1),
    ),
  )
})

test('a range keeps its offset as its address, and gaps are filled', () => {
  const { run, folder } = startShell()
  folder.write('in', 'abcdef')
  const { output } = run('export', 'in', '--from', '4', '--format', 'ihex')
  expect(output).toBe(':0200040065662F\n:00000001FF\n')
  folder.write('text', `:0100000041BE\n${output}`)
  expect(run('import', 'text', '-o', '-').bytes.toString('hex')).toBe('41ffffff6566')
  expect(run('import', 'text', '--fill', 'text:-+', '-o', '-').output).toBe('A-+-ef')
})

test.runIf(hasShell('cmp'))('import knows the names that export uses', () =>
  expectSame(
    'for f in xxd go; do hexwright export in --format $f | hexwright import - --format $f -o $f; done; cmp xxd go; cat go',
  ),
)

test.each([
  ['import in -o out', 'Could not import in: line 2 is cut short.'],
  ['import in --fill hex: -o out', '--fill takes'],
  ['export in --format srec --base 4G -o out', 'Could not export in: its last byte would be at 0x1000000'],
  ['export in --format c --entry 1 -o out', '--entry needs'],
])('%s fails, and leaves nothing', async (words, message) => {
  const { call, folder } = startShell()
  folder.write('in', ':0100000041BE\n:0100')
  const { status, error } = await call(...words.split(' '))
  expect([status, error, folder.list()]).toEqual([2, expect.stringContaining(message), ['in']])
})
