import { describe, expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { startShell } from '#tests/cli'
import { buildVersions, PROGRAM_TARGETS } from '#tests/program-versions'
import { hasTools } from '#tests/tools'

const built = new Map()

/** Builds a target's versions only once. Tests share the bytes, so they must not change them. */
function versionsOf(shell, target) {
  if (!built.has(target)) built.set(target, buildVersions(shell, target, target))
  return built.get(target)
}

async function changesOf({ folder, call }, a, b, ...flags) {
  const { status, output, error } = await call(
    'changes',
    '--json',
    folder.write('a', a),
    folder.write('b', b),
    ...flags,
  )
  return { status, error, ...JSON.parse(output) }
}

/** Has `changesOf` start a process for the command. */
function inNewProcess({ folder, run }) {
  return { folder, call: run }
}

/** The offsets at which two files of one layout differ, and which no change covers. */
function hiddenBytes(first, second, changes) {
  const differing = [...first.keys()].filter((offset) => first[offset] !== second[offset])
  expect(differing.length).toBeGreaterThan(0)
  // A call or a pointer is reported if any of its bytes is, and some of them may equal those of the old version.
  return differing.filter(
    (offset) =>
      !changes.some(({ bOffset, bLength }) => offset >= bOffset - 3 && offset < bOffset + bLength + 3),
  )
}

describe.runIf(hasTools('clang', 'ld.lld', 'llvm-nm', 'llvm-size', 'llvm-objcopy'))(
  'changes between programs',
  () => {
    test.each(Object.keys(PROGRAM_TARGETS))(
      '%s: shifts are left out, and edits that resemble them are not',
      async (target) => {
        const shell = startShell()
        const { old, grown, edited } = versionsOf(shell, target)
        const shifted = await changesOf(shell, old, grown)
        expect(shifted).toMatchObject({ status: 1, error: '' })
        expect(shifted.shiftedAddresses).toBeGreaterThan(40)
        expect(shifted.changes.length).toBeLessThanOrEqual(20)
        const steps = shifted.changes
          .filter(({ form }) => form === 'code')
          .flatMap(({ where }) => where.filter((name) => /step/.test(name)))
        expect(new Set(steps.map((name) => name.replace(/^_/, '')))).toEqual(
          new Set(target.startsWith('raw') ? [] : ['step20']),
        )
        expect(shifted.changes).toContainEqual(
          expect.objectContaining({ form: 'text', after: 'a new message' }),
        )
        expect(hiddenBytes(grown, edited, (await changesOf(shell, old, edited)).changes)).toEqual([])
      },
    )

    test('a call is shown as its old and new instruction, and a pointer by what it names', async () => {
      const shell = startShell()
      const { old, edited } = versionsOf(shell, 'ELF, x86 at a fixed address')
      const { changes } = await changesOf(inNewProcess(shell), old, edited)
      expect(changes).toContainEqual(
        expect.objectContaining({ where: ['.text', 'step40'], before: 'call step50', after: 'call step51' }),
      )
      expect(changes.map(({ where }) => where.at(-1))).toEqual(
        expect.arrayContaining(['handlers', 'calibration', 'limit']),
      )
    })

    test('neighbouring fields of a table are one change, with the value of each', async () => {
      const shell = startShell()
      const { old, grown } = versionsOf(shell, 'ELF, x86-64')
      const { changes } = await changesOf(shell, old, grown)
      const sizes = ['a', 'b'].map(
        (name) => /^\.rodata +(\d+)/m.exec(shell.execute('llvm-size', ['-A', name]).output)[1],
      )
      const [before, after] = sizes.map((size) => expect.stringContaining(`.rodata.sh_size = ${size}, `))
      expect(changes).toContainEqual(expect.objectContaining({ where: ['Section headers'], before, after }))
    })

    test('Intel HEX gives the changes of the bytes that it spells', async () => {
      const shell = startShell()
      const { old, edited } = versionsOf(shell, 'raw Cortex-M')
      const asHex = async (bytes) =>
        (
          await shell.call(
            'export',
            shell.folder.write('raw', bytes),
            '--format',
            'ihex',
            '--base',
            '0x8000000',
            '-o',
            '-',
          )
        ).bytes
      expect((await changesOf(shell, await asHex(old), await asHex(edited))).changes).toEqual(
        (await changesOf(inNewProcess(shell), old, edited, '--base', '0x8000000')).changes,
      )
    })

    test.each(['ELF, x86-64', 'ELF, ARM64'])(
      '%s: line numbers that rise alike are one change, with every place',
      async (target) => {
        const shell = startShell()
        const build = (blankLines, limit) => {
          const checks = [1, 2, 3, 4, 5].map(
            (own) => `int check${own}(int x) { return x > ${own} ? fail(__LINE__) + 1 : x; }`,
          )
          const source = [
            'volatile int state;',
            '__attribute__((noinline)) int fail(int line) { state = line; return state; }',
            '\n'.repeat(blankLines),
            ...checks,
            `int start(int x) { return x * ${limit}; }`,
          ]
          shell.folder.write('lines.c', source.join('\n'))
          shell.execute('clang', ['-O1', ...PROGRAM_TARGETS[target].flags, '-c', 'lines.c'])
          shell.execute('ld.lld', ['-pie', '-e', 'start', 'lines.o', '-o', 'lines'])
          return shell.folder.read('lines')
        }
        const { changes } = await changesOf(shell, build(10, 1001), build(11, 1002))
        expect(changes).toMatchObject([
          { where: ['.text', 'check1'], series: 'A number passed to fail rose by 1' },
          { where: ['.text', 'start'] },
        ])
        expect(changes[0].repeats.map(({ where }) => where[1])).toEqual([
          'check2',
          'check3',
          'check4',
          'check5',
        ])
        expect((await shell.call('changes', 'a', 'b')).output).toMatch(
          /^2 changes.*rose by 1, in 5 places.*check5/ms,
        )
      },
    )

    test('functions that only changed places are one change, and one that was edited too is another', async () => {
      const shell = startShell()
      const build = (order, edited) => {
        const functions = order.map(
          (own) =>
            `int step${own}(int x) { say("message of step ${own}"); return x > ${own} ? x * ${own === edited ? 777 : 1000 + own} : state; }`,
        )
        const source = [
          'volatile int state;',
          '__attribute__((noinline)) void say(const char *text) { state = (long)text; }',
          ...functions,
        ]
        shell.folder.write('order.c', source.join('\n'))
        shell.execute('clang', ['-O1', ...PROGRAM_TARGETS['ELF, x86-64'].flags, '-c', 'order.c'])
        shell.execute('ld.lld', ['-pie', '-e', 'say', 'order.o', '-o', 'order'])
        return shell.folder.read('order')
      }
      const order = [...Array(40).keys()]
      const { changes } = await changesOf(
        shell,
        build(order),
        build(
          order.map((own) => (own * 7) % 40),
          21,
        ),
      )
      const inCode = changes.filter(({ where }) => where[0] === '.text')
      expect(inCode.filter(({ series }) => series).map(({ series }) => series)).toEqual([
        expect.stringContaining('reordered'),
      ])
      expect(inCode.filter(({ series }) => !series).map(({ where }) => where[1])).toContain('step21')
      expect(inCode.length).toBeLessThan(6)
      expect(inCode.flatMap(({ repeats = [] }) => repeats.map(({ where }) => where[1]))).not.toContain(
        'step21',
      )
    })

    test('an ignored section stays listed, apart', async () => {
      const shell = startShell()
      const { old, grown } = versionsOf(shell, 'ELF, x86-64')
      const all = (await changesOf(shell, old, grown)).changes
      const { changes, ignored, ignoredShiftedAddresses } = await changesOf(
        shell,
        old,
        grown,
        '--ignore',
        '.text',
      )
      const inCode = (list) => list.filter(({ where }) => where[0] === '.text')
      expect(inCode(all)).not.toEqual([])
      expect([inCode(changes), inCode(ignored)]).toEqual([[], inCode(all)])
      expect(changes.map(({ where }) => where[0])).toContain('.rodata')
      expect(ignoredShiftedAddresses).toBeGreaterThan(0)
    })

    test.each(['ELF, x86-64', 'PE, x86-64', 'Mach-O, ARM64'])(
      '%s: damaged headers never fail, or hide the damage',
      async (target) => {
        const shell = startShell()
        const { grown } = versionsOf(shell, target)
        for (let seed = 0; seed < 4; seed++) {
          const [damaged, random] = [Buffer.from(grown), noise(16, seed)]
          for (let index = 0; index < random.length; index += 2)
            damaged[16 + 2 * random[index]] ^= random[index + 1] | 1
          const { status, changes } = await changesOf(shell, grown, damaged)
          expect(status).toBe(1)
          expect(hiddenBytes(grown, damaged, changes)).toEqual([])
        }
        const cut = await changesOf(shell, grown, grown.subarray(0, 150))
        expect(cut.error).toMatch(/b cannot be read as a program: .*plain differences/)
        expect(cut.changes).toHaveLength(cut.differences)
      },
    )
  },
)
