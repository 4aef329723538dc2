export interface EncodingName {
  readonly name: string
  readonly title: string
}

export interface EncodingGroup {
  readonly title: string
  readonly encodings: readonly EncodingName[]
}

/** Every built-in encoding, in the order of a menu. */
export const ENCODING_GROUPS: readonly EncodingGroup[] = [
  groupOf('Unicode', { ascii: 'ASCII', 'utf-8': 'UTF-8', 'utf-16le': 'UTF-16 LE', 'utf-16be': 'UTF-16 BE' }),
  groupOf('East Asian', {
    'shift-jis': 'Shift-JIS',
    'euc-jp': 'EUC-JP',
    gbk: 'GBK',
    big5: 'Big5',
    'euc-kr': 'EUC-KR',
  }),
  groupOf('Western', {
    'iso-8859-1': 'Latin-1',
    'iso-8859-15': 'ISO-8859-15',
    'windows-1252': 'Windows-1252',
    cp437: 'CP437',
    cp850: 'CP850',
    'mac-roman': 'Mac Roman',
  }),
  groupOf('Central European', { 'iso-8859-2': 'ISO-8859-2', 'windows-1250': 'Windows-1250' }),
  groupOf('Cyrillic', {
    'iso-8859-5': 'ISO-8859-5',
    'windows-1251': 'Windows-1251',
    cp866: 'CP866',
    'koi8-r': 'KOI8-R',
    'koi8-u': 'KOI8-U',
  }),
  groupOf('Other', {
    'iso-8859-7': 'ISO-8859-7 (Greek)',
    'windows-1253': 'Windows-1253 (Greek)',
    'iso-8859-9': 'ISO-8859-9 (Turkish)',
    'windows-1254': 'Windows-1254 (Turkish)',
    'windows-1255': 'Windows-1255 (Hebrew)',
    'windows-1256': 'Windows-1256 (Arabic)',
    'windows-1257': 'Windows-1257 (Baltic)',
    'windows-1258': 'Windows-1258 (Vietnamese)',
    'ebcdic-037': 'EBCDIC 037',
    'ebcdic-500': 'EBCDIC 500',
  }),
]

/** Other names for an encoding. A code page's number stands for that number after `cp`, `ibm`, `ms` or `windows` too. */
const ALIASES: Partial<Record<string, readonly string[]>> = {
  ascii: ['us-ascii'],
  'utf-8': ['65001'],
  'utf-16le': ['utf-16', 'ucs-2', 'ucs-2le'],
  'utf-16be': ['ucs-2be'],
  'shift-jis': ['sjis', '932', 'windows-31j', 'ms-kanji'],
  'euc-jp': ['ujis'],
  gbk: ['936', 'gb2312', 'euc-cn'],
  big5: ['950'],
  'euc-kr': ['949', 'uhc'],
  'iso-8859-1': ['latin1'],
  'iso-8859-2': ['latin2'],
  'iso-8859-9': ['latin5'],
  'iso-8859-15': ['latin9'],
  'mac-roman': ['macintosh', 'mac'],
  'ebcdic-037': ['ebcdic', '037', '37'],
  'ebcdic-500': ['500'],
}

export function builtInEncodingNamed(name: string): EncodingName | undefined {
  const wanted = simplified(name)
  return ENCODING_GROUPS.flatMap(({ encodings }) => encodings).find((encoding) =>
    [encoding.name, ...(ALIASES[encoding.name] ?? [])].some((other) => simplified(other) === wanted),
  )
}

/** Ignores case, spaces, `-` and `_`, and knows the usual aliases. */
export function canonicalEncodingName(name: string): string | undefined {
  return builtInEncodingNamed(name)?.name
}

export function isTablePath(nameOrPath: string): boolean {
  return /\.tbl$/i.test(nameOrPath)
}

/** The encoding that a file's byte-order mark names. `head` is at least the first four bytes, if it has as many. */
export function encodingNameOfBom(head: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => head[index] === byte)
  if (startsWith(0xef, 0xbb, 0xbf)) return 'utf-8'
  if (startsWith(0xfe, 0xff)) return 'utf-16be'
  // The mark of UTF-32 LE starts with that of UTF-16 LE.
  return startsWith(0xff, 0xfe) && !startsWith(0xff, 0xfe, 0, 0) ? 'utf-16le' : undefined
}

function groupOf(title: string, titles: Record<string, string>): EncodingGroup {
  return { title, encodings: Object.entries(titles).map(([name, own]) => ({ name, title: own })) }
}

function simplified(name: string): string {
  return name
    .toLowerCase()
    .replace(/[-_ ]/g, '')
    .replace(/^(?:cp|ibm|ms|windows|win)(?=\d)/, '')
}
