import { fileURLToPath } from 'node:url'
import { keepCopyIfSmall } from '#engine/core/document/backup'
import { concat, copyOf, type Slice, sliceOfBytes, sliceOfSource } from '#engine/core/document/slice'
import { filePathIn } from '#shared/bytes/parse'
import { parsePasted } from '#shared/bytes/paste'
import type { ParsedBytes } from '#shared/bytes/syntax/parsed'
import { PASTE_AS_TEXT_OFFER, type PasteMode } from '#shared/contracts/edit'
import { Cancelled, messageOf } from '#shared/errors'
import type { Codec } from '#shared/text/encodings/codec'
import type { Services } from '../../core/feature'
import type { Inputs } from '../../core/inputs/inputs'
import type { Clipboard } from './clipboard'

/** Hands `paste` the bytes that the clipboard stands for, which stay readable until it returns. */
export async function withPasted<T>(
  { inputs, messages }: Pick<Services, 'inputs' | 'messages'>,
  clipboard: Clipboard,
  { mode, codec }: { readonly mode: PasteMode; readonly codec: Codec },
  paste: (bytes: Slice) => T,
): Promise<T> {
  const { text, slice } = await clipboard.read()
  if (slice && mode !== 'literal') return paste(slice)
  if (mode !== 'hex') return paste(sliceOfBytes(codec.encode(text)))

  const line = text.trim()
  const file = /^file:\/\//i.test(line) ? fileURLToPath(line) : filePathIn(line)
  if (file !== undefined) return withContentOf(inputs, [file], paste)

  let parsed: ParsedBytes
  try {
    parsed = parsePasted(text)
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
