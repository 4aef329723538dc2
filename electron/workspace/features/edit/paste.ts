import { fileURLToPath } from 'node:url'
import { keepCopyIfSmall } from '#engine/core/document/backup'
import { concat, copyOf, type Slice, sliceOfBytes, sliceOfSource } from '#engine/core/document/slice'
import { filePathIn } from '#shared/bytes/parse'
import type { ParsedBytes } from '#shared/bytes/syntax/parsed'
import { PASTE_AS_TEXT_OFFER, type PasteMode } from '#shared/contracts/edit'
import { Cancelled, messageOf, UserError } from '#shared/errors'
import { formatSize } from '#shared/text/format'
import { parsePastedWords } from '#shared/values/word-lists'
import type { Display } from '../../core/documents/display'
import type { Services } from '../../core/feature'
import type { Inputs } from '../../core/inputs/inputs'
import { MAX_CLIPBOARD_BYTES } from '../../core/services/host'
import type { Clipboard } from './clipboard'
import { textEncodingOf } from './copied-text'

/** Hands `paste` the bytes that the clipboard stands for, which stay readable until it returns. */
export async function withPasted<T>(
  { inputs, messages }: Pick<Services, 'inputs' | 'messages'>,
  clipboard: Clipboard,
  { mode, display }: { readonly mode: PasteMode; readonly display: Display },
  paste: (bytes: Slice) => T,
): Promise<T> {
  const { text, slice, encoding } = await clipboard.read()
  const { grouping, inputCodec } = display
  const isOtherEncoding = encoding !== undefined && encoding !== (textEncodingOf(display) ?? encoding)
  if (slice && mode === 'text' && isOtherEncoding) {
    if (slice.length > MAX_CLIPBOARD_BYTES)
      throw new UserError(
        `At most ${formatSize(MAX_CLIPBOARD_BYTES)} of text can be pasted in another encoding. To paste the bytes, use the hex column.`,
      )
    const result = paste(sliceOfBytes(inputCodec.encode(text)))
    messages.tell(
      `The text was pasted as ${inputCodec.title}. To paste the bytes that were copied, use the hex column.`,
    )
    return result
  }
  if (slice && mode !== 'literal') return paste(slice)
  if (mode !== 'hex') return paste(sliceOfBytes(inputCodec.encode(text)))

  const line = text.trim()
  const file = /^file:\/\//i.test(line) ? fileURLToPath(line) : filePathIn(line)
  if (file !== undefined) return withContentOf(inputs, [file], paste)

  let parsed: ParsedBytes
  try {
    parsed = parsePastedWords(text, grouping)
  } catch (error) {
    messages.tell(`The clipboard does not hold hex. ${messageOf(error)}`, 'error', PASTE_AS_TEXT_OFFER)
    throw new Cancelled()
  }
  const result = paste(sliceOfBytes(parsed.bytes))
  if (parsed.note !== undefined) messages.tell(parsed.note)
  return result
}

/** Hands `insert` the bytes of some files, end to end. */
export function withContentOf<T>(
  inputs: Inputs,
  paths: readonly string[],
  insert: (bytes: Slice) => T,
): Promise<T> {
  return inputs.withSources(paths, async (sources) => {
    const content = copyOf(concat(...sources.map(sliceOfSource)))
    await keepCopyIfSmall(content)
    return insert(content)
  })
}
