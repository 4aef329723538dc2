import path from 'node:path'
import { type Needle, parsePattern } from '#shared/bytes/pattern'
import { messageOf } from '#shared/errors'
import { parseTemplateYaml, type TemplateFile } from './compile'
import { bytesOf } from './field'
import type { SourceLocation } from './spec'
import type { YamlValue } from './yaml-value'

export interface Signature {
  readonly offset: number
  readonly needle: Needle
}

/** What can be learned from one file of a template, without reading its imports. */
export interface TemplateMetadata {
  readonly title: string
  readonly imports: readonly { readonly name: string; readonly where: SourceLocation }[]
  /** Alternative sets of signatures. The template matches a file that has every signature of any one set. */
  readonly magic: readonly (readonly Signature[])[]
  /** The `-magic-if` expression, which must also be true. It tells apart formats that share their signatures. */
  readonly magicCondition: string | undefined
}

export function metadataOf(file: TemplateFile): TemplateMetadata {
  const { meta, seq } = parseTemplateYaml({ ...file, text: headOf(file.text) }).byKey<'meta' | 'seq'>()
  const {
    title,
    id,
    imports,
    '-magic': magic,
    '-magic-if': condition,
  } = meta?.byKey<'title' | 'id' | 'imports' | '-magic' | '-magic-if'>() ?? {}
  const contents = seq?.items[0]?.byKey<'contents'>().contents
  const leadingContents: Signature[][] = contents
    ? [[{ offset: 0, needle: { kind: 'needle', bytes: bytesOf(contents) } }]]
    : []
  return {
    title: (title ?? id)?.text.trim() ?? path.parse(file.path).name,
    imports: imports?.items.map(({ text, where }) => ({ name: text, where })) ?? [],
    magic:
      magic?.items.map((item) => (item.isList ? item.items : [item]).map(signatureOf)) ?? leadingContents,
    magicCondition: condition?.expressionText,
  }
}

/** Every template is parsed to pick one for a file, and parsing is slow. So what follows `meta` and `seq` is left out. */
function headOf(text: string): string {
  const end = text.search(/^(?:types|instances|enums):/m)
  const isUsualLayout =
    end > 0 && /^meta:\s*$/m.test(text.slice(0, end)) && !/^["']?seq["']? *:/m.test(text.slice(end))
  return isUsualLayout ? text.slice(0, end) : text
}

function signatureOf(yaml: YamlValue): Signature {
  const { offset, bytes } = yaml.byKey(['offset', 'bytes'])
  const text = `hex:${bytes?.text ?? ''}`
  const start = Number(offset?.integer ?? 0)
  try {
    const needle = parsePattern(text)
    if (needle.kind === 'needle') return { offset: start, needle }
    throw new TypeError('It is not hex')
  } catch (error) {
    throw yaml.error(messageOf(error).replace(/\.$/, ''))
  }
}
