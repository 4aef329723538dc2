import { ASCII, type Encoding, LATIN_1, UTF_16BE, UTF_16LE, UTF_8 } from '#shared/text/encodings/encoding'
import { builtInEncodingNamed, type EncodingName } from '#shared/text/encodings/names'

export const SOME_ENCODING_NAMES =
  'utf-8, utf-16le, shift-jis, euc-jp, gbk, big5, euc-kr, windows-1252, cp437 or ebcdic'

const loaded = new Map<string, Promise<Encoding>>()

/** Returns undefined if the name is unknown. */
export async function loadBuiltInEncoding(name: string): Promise<Encoding | undefined> {
  const named = builtInEncodingNamed(name)
  if (!named) return undefined
  if (!loaded.has(named.name)) loaded.set(named.name, build(named))
  return loaded.get(named.name)
}

async function build(named: EncodingName): Promise<Encoding> {
  const isWanted = ({ name }: Encoding): boolean => name === named.name
  return (
    [ASCII, LATIN_1, UTF_8, UTF_16LE, UTF_16BE].find(isWanted) ??
    Object.values(await import('./ebcdic')).find(isWanted) ??
    (await import('./iconv-tables')).iconvTableOf(named)
  )
}
