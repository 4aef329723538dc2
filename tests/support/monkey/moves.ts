import { expect } from '@playwright/test'
import { spliced } from '../bytes'
import { PANELS } from '../driver'
import type { Monkey } from './monkey'
import { lengthsOf } from './screen'

/** Two files of this size fit on the screen, even with each facing a gap. */
const MAX_FILE_BYTES = 240
const MAX_BOOKMARKS = 6
const ARROWS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown']
const MOTIONS = [...ARROWS, ...ARROWS, 'Home', 'End', 'PageUp', 'PageDown', 'Control+Home', 'Control+End']

/** One to six commands, or none if it does not suit the moment. */
type Move = (monkey: Monkey) => Promise<unknown>

const anyKey =
  (...keys): Move =>
  (monkey) =>
    monkey.press(monkey.dice.pick(keys))

const inComparison =
  (move: Move): Move =>
  async (monkey) =>
    monkey.model.isComparing && move(monkey)

/** Starts a selection, or changes the one that there is. */
async function lookAtSelection(monkey: Monkey) {
  await monkey.press(`Shift+${monkey.dice.pick(ARROWS)}`)
  return monkey.look()
}

async function type(monkey: Monkey) {
  const { model, dice } = monkey
  const { file, range, isInsert } = await monkey.look()
  if (file.bytes.length + 3 > MAX_FILE_BYTES) return
  const text = dice.word(model.tab.isInText ? 'abcXYZ019 .~' : '0123456789abcdefAF', 3)
  await monkey.press(...text.split(''))
  if (model.tab.isInText) file.type(range, Buffer.from(text), isInsert)
  else file.typeHex(range, text, isInsert)
}

async function remove(monkey: Monkey) {
  const { file, start, end } = await monkey.look()
  await monkey.command('Delete', 'Edit', 'Delete')
  file.replace(start, Math.min(file.bytes.length, Math.max(end, start + 1)))
}

async function backspace(monkey: Monkey) {
  const { file, start, end, isInsert } = await monkey.look()
  await monkey.press('Backspace')
  file.replace(start === end && isInsert ? Math.max(0, start - 1) : start, end)
}

async function copyOrCut(monkey: Monkey) {
  const { file, start, end } = await lookAtSelection(monkey)
  if (start === end) return
  monkey.model.clipboard = file.bytes.subarray(start, end)
  if (monkey.dice.oneIn(2)) await monkey.command('Control+c', 'Edit', 'Copy')
  else {
    await monkey.command('Control+x', 'Edit', 'Cut')
    file.replace(start, end)
  }
}

async function paste(monkey: Monkey) {
  const { clipboard } = monkey.model
  const { file, start, end } = await monkey.look()
  const isOver = monkey.dice.oneIn(3)
  if (!clipboard) return
  const covered = isOver ? start + clipboard.length : end
  if (spliced(file.bytes, start, covered, clipboard).length > MAX_FILE_BYTES) return
  if (isOver !== monkey.model.isInsert) await monkey.command('Control+v', 'Edit', 'Paste')
  else await monkey.command('Control+Shift+v', 'Edit', isOver ? 'Paste Over' : 'Paste Inserting')
  file.replace(start, covered, clipboard)
}

async function crop(monkey: Monkey) {
  await monkey.press(monkey.dice.pick(['Control+Shift+Home', 'Control+Shift+End']))
  const { file, start, end } = await monkey.look()
  if (start === end) return
  await monkey.command('Control+Shift+x', 'Edit', 'Crop to Selection')
  if (end - start < file.bytes.length) file.become(file.bytes.subarray(start, end))
}

/** Keeps the files from dwindling. */
async function insertBytes(monkey: Monkey) {
  const { file, start } = await monkey.look()
  if (file.bytes.length > MAX_FILE_BYTES / 2) return
  const [count, pattern] = [monkey.dice.between(60, MAX_FILE_BYTES / 2), monkey.dice.bytes(37)]
  await monkey.sheet(['Edit', 'Insert Bytes…'], { Count: `0x${count.toString(16)}`, Pattern: hexOf(pattern) })
  file.replace(start, start, Buffer.alloc(count, pattern))
  await monkey.press('Escape')
}

/** Keeps the files alike, so that there is something to align and to fold. */
async function copyAcross(monkey: Monkey) {
  const { file } = await monkey.look()
  const other = monkey.model.files.find((candidate) => candidate !== file)
  if (file.bytes.length < other.bytes.length || file.bytes.length === 0) return
  await monkey.press('Control+a', 'Control+c', 'F6', 'Control+a', 'Control+v')
  monkey.model.clipboard = file.bytes
  other.replace(0, other.bytes.length, file.bytes)
}

const retrace =
  (direction, key, label): Move =>
  async (monkey) => {
    await monkey.look()
    const [file] = monkey.model.tab.files.toSorted((a, b) => b.timeOf(direction) - a.timeOf(direction))
    const isEnabled = direction === 'undo' ? file.canUndo : file.canRedo
    await (isEnabled ? monkey.command(key, 'Edit', label) : monkey.press(key))
    file[direction]()
  }

const undo = retrace('undo', 'Control+z', 'Undo')
const redo = retrace('redo', 'Control+y', 'Redo')

async function undoAndRedo(monkey: Monkey) {
  for (let count = monkey.dice.between(1, 3); count > 0; count--) await undo(monkey)
  for (let count = monkey.dice.between(1, 2); count > 0; count--) await redo(monkey)
}

async function save(monkey: Monkey) {
  await monkey.look()
  const edited = monkey.model.tab.files.filter((file) => file.isModified)
  await (edited.length > 0 ? monkey.command('Control+s', 'File', 'Save') : monkey.press('Control+s'))
  for (const file of edited) file.save()
  await monkey.check()
}

/** A transform holds no key up, so its end is known only by the bytes that it changes. */
async function transform(monkey: Monkey) {
  const { file, range, isFolded } = await monkey.look()
  const { start, end } = range.start < range.end ? range : { start: 0, end: file.bytes.length }
  const [before, key] = [file.bytes.subarray(start, end), monkey.dice.bytes(3)]
  const [label, after] = monkey.dice.pick([
    ['NOT', before.map((byte) => ~byte)],
    ['Reverse', before.toReversed()],
    ['XOR…', before.map((byte, index) => byte ^ key[index % key.length])],
    ['Add…', before.map((byte, index) => byte + key[index % key.length])],
  ])
  if (isFolded || before.equals(after)) return
  await monkey.check()
  if (label.endsWith('…')) await monkey.sheet(['Transform', label], { Key: hexOf(key) })
  else await monkey.menu('Transform', label)
  file.replace(start, end, after)
  await monkey.check()
  await monkey.until((screen) => expect(screen.range).toEqual({ start, end }))
}

/** The window says where the difference is, and the model what is in it. */
async function merge(monkey: Monkey) {
  const { files } = monkey.model.tab
  if (files[0].bytes.equals(files[1].bytes)) return
  await monkey.menu('Compare', 'All Differences')
  await monkey.check()
  await monkey.press(monkey.dice.pick(['F7', 'Shift+F7']))
  await monkey.look()
  const { cursors, difference } = await monkey.until((screen) => {
    const [number, , left, right] = screen.difference.map(Number)
    expect([number, left, right]).toEqual([screen.differenceNumber, ...screen.cursors])
  })
  const ends = lengthsOf(difference).map((length, side) => cursors[side] + length)
  const into = monkey.dice.between(0, 1)
  const copied = files[1 - into].bytes.subarray(cursors[1 - into], ends[1 - into])
  if (spliced(files[into].bytes, cursors[into], ends[into], copied).length > MAX_FILE_BYTES) return
  const direction = ['Left', 'Right'][into]
  await monkey.command(`Alt+Shift+Arrow${direction}`, 'Compare', `Copy to ${direction}`)
  files[into].replace(cursors[into], ends[into], copied)
}

async function mergeAll(monkey: Monkey) {
  const { files } = monkey.model.tab
  if (files[0].bytes.equals(files[1].bytes)) return
  await monkey.check()
  const into = monkey.dice.between(0, 1)
  await monkey.menu('Compare', 'Merge All', `Copy All to ${['Left', 'Right'][into]}`)
  files[into].become(files[1 - into].bytes)
}

async function swap(monkey: Monkey) {
  await monkey.menu('Compare', 'Swap Sides')
  monkey.model.tab.files.reverse()
}

async function switchTab(monkey: Monkey) {
  const { model, dice } = monkey
  const isNext = dice.oneIn(2)
  model.active = (model.active + (isNext ? 1 : 2)) % model.tabs.length
  await monkey.press(isNext ? 'Control+Tab' : 'Control+Shift+Tab')
  await monkey.look()
}

async function switchColumn(monkey: Monkey) {
  monkey.model.tab.isInText = !monkey.model.tab.isInText
  await monkey.press('Tab')
}

async function addBookmark(monkey: Monkey) {
  const { file } = await monkey.look()
  if (file.bookmarks++ >= MAX_BOOKMARKS) return
  await monkey.press('Control+b')
  await expect(monkey.app.page.locator('.sidebar input:focus')).toBeVisible()
  await monkey.press(monkey.dice.pick('abc'), 'Enter')
  await monkey.look()
}

/** Looks for bytes that are there. */
async function find(monkey: Monkey) {
  const { dice, app } = monkey
  await monkey.press('Escape')
  const { file, start } = await monkey.look()
  if (file.bytes.length < 2) return
  const source = dice.between(0, file.bytes.length - 2)
  const pattern = file.bytes.subarray(source, source + 2)
  await monkey.press('Control+f')
  await app.page.locator('.sidebar input[aria-label=Find]:focus').fill(hexOf(pattern))
  // From the text column, a blank field starts as text.
  await app.page.locator('select[aria-label="Kind of Find"]').selectOption('')
  await monkey.press('Escape')
  await monkey.look()
  const hits = [...file.bytes.keys()].filter((offset) => file.bytes.indexOf(pattern, offset) === offset)
  const isNext = dice.oneIn(2)
  const hit = isNext
    ? (hits.find((offset) => offset >= start) ?? hits[0])
    : (hits.findLast((offset) => offset < start) ?? hits.at(-1))
  await monkey.press(isNext ? 'F3' : 'Shift+F3')
  await monkey.until(({ range }) => expect(range).toEqual({ start: hit, end: hit + 2 }))
}

function setColumns(monkey: Monkey) {
  return monkey.dice.oneIn(2)
    ? monkey.menu('View', 'Columns', 'Fit to Width')
    : monkey.sheet(['View', 'Columns', 'Fixed Number…'], {
        'Bytes in a row': String(monkey.dice.between(16, 33)),
      })
}

function hexOf(bytes) {
  return bytes.toString('hex')
}

/** Each move, after how often it comes. */
const TABLE: [number, Move][] = [
  [380, anyKey(...MOTIONS)],
  [130, anyKey(...MOTIONS.map((key) => `Shift+${key}`))],
  [25, anyKey('Escape')],
  [2, anyKey('Control+a')],
  [15, anyKey('Alt+ArrowLeft', 'Alt+ArrowRight', 'F2', 'Shift+F2')],
  [15, switchColumn],
  [12, switchTab],
  [45, type],
  [12, remove],
  [12, backspace],
  [16, copyOrCut],
  [20, paste],
  [2, crop],
  [8, insertBytes],
  [15, undo],
  [5, redo],
  [4, undoAndRedo],
  [7, save],
  [4, transform],
  [5, find],
  [2, addBookmark],
  [3, anyKey('Control+\\')],
  [5, (monkey) => monkey.menu('View', monkey.dice.pick(PANELS))],
  [2, (monkey) => monkey.menu('View', 'Theme', monkey.dice.pick(['System', 'Light', 'Dark']))],
  [2, setColumns],
  [50, inComparison(anyKey('F6', 'F6', 'F7', 'Shift+F7', 'Control+j'))],
  [12, inComparison(anyKey('Control+u'))],
  [20, inComparison(merge)],
  [6, inComparison(copyAcross)],
  [3, inComparison(swap)],
  [2, inComparison(mergeAll)],
  [15, inComparison((monkey) => monkey.menu('Compare', 'Changes'))],
  [
    5,
    inComparison((monkey) => monkey.menu('Compare', monkey.dice.pick(['Aligned', 'Aligned', 'Same Offset']))),
  ],
]

export const MOVES = TABLE.flatMap(([weight, move]) => Array.from({ length: weight }, () => move))
