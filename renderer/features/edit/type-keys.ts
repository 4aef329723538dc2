import { tryParse } from '#shared/bytes/parse'
import type { Key, Keystroke } from '#shared/contracts/edit'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { BITS_PER_DIGIT, encodeWord, widthOfWord, wordAt } from '#shared/values/words'
import { select } from '../../core/grid/navigation'
import { cursorAt, selectionOf } from '../../core/grid/selection'
import { type TypedWord, type TypingRun, useTyping } from '../../core/grid/typing'
import { stepFrom } from '../../core/grid/units'
import { type Focus, focusIn, viewOf } from '../../core/grid/view'
import { tabById } from '../../core/store/workspace'
import { remove } from './actions'
import { editApi } from './api'

export async function typeText(focus: Focus, text: string): Promise<void> {
  if (focus.column === 'text') {
    const typed = await sendKey(focus, focus.range, { kind: 'text', text })
    return typed && moveOn(focus, typed.end)
  }
  // An input method may give full-width digits.
  for (const character of text.normalize('NFKC')) {
    const tab = tabById(focus.tab.id)
    if (tab) await typeInWord(focusIn(tab), character)
  }
}

/** Overwriting never changes a file's size, so there it only steps back. */
export async function backspace(focus: Focus): Promise<void> {
  const { pane, range } = focus
  const word = runIn(focus)?.word
  if (word && !BITS_PER_DIGIT[word.grouping.notation]) return setDraft(focus, word, word.typed.slice(0, -1))
  const isHalfway = Boolean(word?.typed)
  if (useTyping.getState().isInsert || lengthOf(range) > 0) return remove(focus, isHalfway ? 0 : -1)
  return select(pane, cursorAt(isHalfway ? range.start : await stepFrom(focus, range.start, -1)))
}

function typeInWord(focus: Focus, character: string): Promise<void> {
  const { document, range } = focus
  const { range: cells, grouping } = wordAt(range.start, document.size, document.grouping)
  // Inserting takes the place of exactly what is selected.
  const offset = useTyping.getState().isInsert && lengthOf(range) > 0 ? range.start : cells.start
  const word = runIn(focus)?.word ?? { offset, grouping, typed: '' }
  const bits = BITS_PER_DIGIT[word.grouping.notation]
  return bits ? typeDigit(focus, word, character, bits) : typeInNumber(focus, word, character)
}

/** Whatever is not a digit is passed over, so bytes can be typed with spaces between them. */
async function typeDigit(focus: Focus, word: TypedWord, character: string, bits: number): Promise<void> {
  const { grouping } = word
  const digit = Number.parseInt(character, 2 ** bits)
  if (Number.isNaN(digit)) return
  const range = await sendKey(focus, rangeFor(focus, word), {
    kind: 'digit',
    grouping,
    place: word.typed.length,
    digit,
  })
  if (!range) return
  const typed = word.typed + character
  if (typed.length < widthOfWord(grouping)) return moveOn(focus, range.start, { ...word, typed })
  // Typing that began in a file's last loose bytes goes on byte by byte, even once those have made up a word.
  const isLoose = grouping.size < focus.document.grouping.size
  return moveOn(focus, range.end, isLoose ? { offset: range.end, grouping, typed: '' } : undefined)
}

/** Enter or a space writes the number. One that does not fit stays a draft, which says why. */
async function typeInNumber(focus: Focus, word: TypedWord, character: string): Promise<void> {
  const { grouping, typed } = word
  if (character.trim() !== '') return setDraft(focus, word, typed + character)
  if (!tryParse(() => encodeWord(typed, grouping))) return
  const range = await sendKey(focus, rangeFor(focus, word), { kind: 'number', grouping, text: typed })
  if (range) await moveOn(focus, range.end)
}

function rangeFor({ range }: Focus, { offset }: TypedWord): Range {
  return range.start === offset ? range : rangeAt(offset, 0)
}

function runIn({ tab }: Focus): TypingRun | undefined {
  const { run } = useTyping.getState()
  return run?.tab === tab.id ? run : undefined
}

function sendKey(focus: Focus, range: Range, key: Key): Promise<Range | undefined> {
  const { isInsert } = useTyping.getState()
  const keystroke: Keystroke = { ...key, isInsert, continues: runIn(focus)?.hasEdited ?? false }
  return editApi.type({ pane: focus.pane, range, keystroke })
}

async function moveOn({ pane }: Focus, offset: number, word?: TypedWord): Promise<void> {
  await select(pane, cursorAt(offset))
  useTyping.setState({ run: { tab: pane.tab, view: viewOf(pane.tab), hasEdited: true, word } })
}

async function setDraft(focus: Focus, word: TypedWord, typed: string): Promise<void> {
  const { pane, range } = focus
  const hasEdited = runIn(focus)?.hasEdited ?? false
  // This puts the cursor on the word, and brings it into view.
  await select(pane, selectionOf(range))
  const draft = typed === '' ? undefined : { ...word, typed }
  useTyping.setState({ run: { tab: pane.tab, view: viewOf(pane.tab), hasEdited, word: draft } })
}
