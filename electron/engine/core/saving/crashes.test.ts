import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { noise, spliced } from '#tests/bytes'
import { pretendWindows, spoil } from '#tests/faults'
import { Folder } from '#tests/folder'
import { Dice } from '#tests/monkey/dice'
import { SimulatedDisk } from '#tests/simulated-disk'
import { sliceOfBytes, sliceOfSource, splice } from '../document/slice'
import { abandonedJournals, journalFolder } from '../file/journal'
import { openSource } from '../file/open-source'
import { repairInterruptedSaves } from '../file/repair'
import { findTarget } from '../file/target'
import { patchInPlace } from './in-place'
import { planInPlace, readPatches } from './in-place-plan'
import { writeSlice } from './write-file'

const SEED = process.env.SEED ?? 1
/** How many different power cuts are tried at each moment, besides the one that loses everything unsynced. */
const ROUNDS = Number(process.env.ROUNDS ?? 1)
const OLD = noise(7000)
const NONE = Buffer.alloc(0)

/** Start, end and new bytes, from the last to the first. */
const EDITS = {
  grows: [
    [5000, 5900, NONE],
    [3000, 3010, noise(10, 'same')],
    [100, 100, noise(1700, 'new')],
  ],
  shrinks: [
    [5500, 5500, noise(900, 'new')],
    [100, 1400, NONE],
  ],
  'loses one byte': [[3000, 3001, NONE]],
}

const OPTIONS = { extent: 'whole', consent: () => Promise.reject(new Error('asked')) }
const replace = (content, target, origin) => writeSlice(content, target, { ...OPTIONS, origin })
const ROUTES = {
  replace,
  'replace on Windows': replace,
  // Only a large file takes this route when bytes move, so it is called directly.
  'in place': async (content, target, origin) =>
    patchInPlace(
      target,
      await readPatches(content, origin, planInPlace(content, origin).ranges),
      content.length,
      {},
    ),
  shift: (content, target, origin) =>
    writeSlice(content, target, { ...OPTIONS, origin, shift: 'agreed', shiftWindowBytes: 2000 }),
}

function prepare(route, edits) {
  const folder = new Folder()
  onTestFinished(() => folder.remove())
  if (route.endsWith('Windows')) pretendWindows()
  const file = folder.path('file')
  const reset = () => {
    fs.rmSync(journalFolder(), { recursive: true, force: true })
    fs.mkdirSync(journalFolder(), { recursive: true })
    folder.write('file', OLD)
    fs.utimesSync(file, 1, 1)
  }
  reset()
  const save = async () => {
    const origin = await openSource(file)
    const content = edits.reduce(
      (slice, [start, end, bytes]) => splice(slice, { start, end }, sliceOfBytes(bytes)),
      sliceOfSource(origin),
    )
    try {
      await (await ROUTES[route](content, await findTarget(file), origin)).release()
    } finally {
      await origin.release()
    }
  }
  const expected = edits.reduce((old, [start, end, bytes]) => spliced(old, start, end, bytes), OLD)
  const outcome = (appended = NONE) => {
    const found = fs.existsSync(file) ? fs.readFileSync(file) : NONE
    const holds = (bytes) => found.equals(Buffer.concat([bytes, appended]))
    return holds(expected) ? 'new' : holds(OLD) ? 'old' : 'torn'
  }
  return { folder, file, save, reset, outcome, disk: new SimulatedDisk([folder.root, journalFolder()]) }
}

/** Repairs as the next process would, to which every journal is a dead one's. */
async function repair() {
  for (const name of fs.readdirSync(journalFolder())) abandonedJournals.add(path.join(journalFolder(), name))
  return (await repairInterruptedSaves()).filter((notice) => /left alone|set aside|Could not/.test(notice))
}

const prefixesOf = (events, from = 0) =>
  Array.from({ length: events.length + 1 - from }, (_, count) => events.slice(0, from + count))

describe.each([
  ['replace', 'grows'],
  ['replace on Windows', 'grows'],
  ['in place', 'grows'],
  ['in place', 'shrinks'],
  ['shift', 'grows'],
  ['shift', 'shrinks'],
])('%s, as the file %s', (route, edit) => {
  const dice = new Dice(SEED)
  const powerCuts = [() => false, ...Array.from({ length: ROUNDS }, () => () => dice.oneIn(2))]

  test('a power cut at any moment leaves the old file or the new one, and the new one once it is saved', async () => {
    const { disk, save, outcome } = prepare(route, EDITS[edit])
    await disk.record(save)
    const seen = new Set()
    for (const events of prefixesOf(disk.events)) {
      for (const keeps of powerCuts) {
        const after = disk.cutPower(events, keeps)
        expect(await after.record(repair), `after ${events.length} events`).toEqual([])
        expect(outcome(), `after ${events.length} events`).toBeOneOf(
          events.length < disk.events.length ? ['old', 'new'] : ['new'],
        )
        seen.add(outcome())
      }
    }
    expect([...seen]).toEqual(['old', 'new'])
  })

  test('so does a kill at any moment, with a power cut during or after the repair', async () => {
    const { disk, save, outcome } = prepare(route, EDITS[edit])
    await disk.record(save)
    for (const killed of prefixesOf(disk.events)) {
      disk.kill(killed)
      expect(await disk.record(repair)).toEqual([])
      const moments = prefixesOf(disk.events, killed.length)
      const tried = ROUNDS > 1 ? moments : [dice.pick(moments), moments.at(-1)]
      for (const events of tried) {
        const context = `killed after ${killed.length} events, cut after ${events.length}`
        const after = disk.cutPower(events, powerCuts.at(-1))
        expect(await after.record(repair), context).toEqual([])
        expect(outcome(), context).toBeOneOf(['old', 'new'])
      }
    }
  })
})

describe.each(Object.keys(EDITS))('a shift of a file that %s', (edit) => {
  test('keeps what another program appends after a kill, even if the repair is killed too', async () => {
    const { disk, file, save, outcome } = prepare('shift', EDITS[edit])
    const dice = new Dice(SEED)
    const [first, second] = [Buffer.from('a line of a log\n'.repeat(160)), Buffer.from('one more\n')]
    await disk.record(save)
    for (const killed of prefixesOf(disk.events)) {
      disk.kill(killed)
      fs.appendFileSync(file, first)
      const repairing = new SimulatedDisk([path.dirname(file), journalFolder()])
      expect(await repairing.record(repair)).toEqual([])
      expect(outcome(first), `after ${killed.length} events`).toBeOneOf(['old', 'new'])

      const moments = prefixesOf(repairing.events)
      for (const events of ROUNDS > 1 ? moments : [dice.pick(moments)]) {
        const after = repairing.cutPower(events, () => true)
        fs.appendFileSync(file, second)
        expect(await after.record(repair)).toEqual([])
        expect(outcome(Buffer.concat([first, second])), `${killed.length}, then ${events.length}`).toBeOneOf([
          'old',
          'new',
        ])
      }
    }
  })
})

test.each(['fail', 'short'])(
  'a shift loses nothing, whichever call is made to %s, and says if the file is unusable',
  async (how) => {
    const { save, reset, outcome } = prepare('shift', EDITS.grows)
    const seen = new Set()
    for (let index = 0; ; index++) {
      reset()
      const fault = spoil(index, how)
      const failure = await save().then(() => '', String)
      fault.restore()
      if (!fault.spoiled) break
      const context = `${fault.spoiled}, call ${index}: ${failure}`
      const isUnfinished = failure.includes('unusable')
      const told = isUnfinished
        ? ['old', 'new', 'torn']
        : !failure || failure.includes('was written')
          ? ['new']
          : ['old']
      expect(outcome(), context).toBeOneOf(told)
      expect(await repair(), context).toEqual([])
      const promised = failure.includes('finishes the work')
        ? ['new']
        : told.filter((state) => state !== 'torn')
      expect(outcome(), context).toBeOneOf(promised)
      expect(fs.readdirSync(journalFolder()), context).toEqual([])
      seen.add(isUnfinished)
    }
    expect(seen.has(true)).toBe(how === 'fail')
  },
)

test.each([
  ['put the old file back', (file) => fs.writeFileSync(file, OLD)],
  [
    'changed a byte that had moved',
    (file) => fs.writeFileSync(file, spliced(fs.readFileSync(file), 900, 903, Buffer.from('own'))),
  ],
  ['shortened it', (file) => fs.truncateSync(file, 6999)],
])('an interrupted shift is left alone if another program has %s', async (_, change) => {
  const { disk, file, save } = prepare('shift', EDITS.shrinks)
  await disk.record(save)
  disk.kill(disk.events.slice(0, disk.events.findLastIndex(({ kind }) => kind === 'resize') - 6))
  const left = fs.readFileSync(file)
  change(file)
  const theirs = fs.readFileSync(file)
  const [notice] = await repair()
  expect([notice, fs.readFileSync(file).equals(theirs)]).toEqual([
    expect.stringContaining('left alone'),
    true,
  ])

  const aside = /rename (.*) to end/.exec(notice)[1]
  fs.writeFileSync(file, left)
  fs.renameSync(aside, `${aside}.journal`)
  await repair()
  expect(fs.statSync(file).size).toBe(OLD.length - 400)
})

describe('while a shift waits for its repair', () => {
  /** Kills it just after its only step has been entered in the log. */
  async function interrupted() {
    const prepared = prepare('shift', [[0, 5500, NONE]])
    const { disk, save } = prepared
    await disk.record(save)
    disk.kill(
      disk.events.slice(
        0,
        disk.events.findIndex(({ kind, bytes }) => kind === 'write' && bytes.length === 1500) + 2,
      ),
    )
    return prepared
  }

  test('another file in its place is left alone, although no step had been finished', async () => {
    const { file } = await interrupted()
    fs.writeFileSync(file, noise(7000, 'other'))
    expect(await repair()).toEqual([expect.stringContaining('left alone')])
    expect(noise(7000, 'other').equals(fs.readFileSync(file))).toBe(true)
  })

  test('the file cannot be written, and is finished even if it was away at first', async () => {
    const { file, save, outcome } = await interrupted()
    await expect(save()).rejects.toThrow('an earlier save of it has not finished')
    fs.renameSync(file, `${file}.away`)
    expect(await repair()).toEqual([expect.stringContaining('is missing')])
    fs.renameSync(`${file}.away`, file)
    expect([await repair(), outcome()]).toEqual([[], 'new'])
  })
})
