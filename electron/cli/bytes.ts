import { type Slice, sliceOfBytes, sliceOfSource } from '#engine/document/slice'
import { filePathIn, parseBytes } from '#shared/bytes/parse'
import { openInput } from './input'

export const BYTES_HELP = `
Bytes are hex (dead01, 'DE AD 01'), text (text:héllo, utf16le:…, utf16be:…, latin1:…),
a number (u8:5, i16be:-2, u32le:0x1234, f32le:1.5), base64:3q0B, or file:PATH.`

/** Reads a BYTES argument. A file may be of any size. */
export async function bytesFrom(text: string): Promise<Slice> {
  const file = filePathIn(text)
  return file === undefined ? sliceOfBytes(parseBytes(text)) : sliceOfSource(await openInput(file))
}
