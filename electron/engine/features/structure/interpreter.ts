import { formatPath, type Path } from '#shared/features/structure'
import { OperationError, reasonFor } from '../../core/file/errors'
import type { JobContext, Reader } from '../../core/jobs/job'
import { serveQuestions } from '../../core/jobs/serve-questions'
import { compile, type TemplateFile } from './language/compile'
import { metadataOf, type TemplateMetadata } from './language/metadata'
import type { Scope } from './language/scope'
import { type DataError, faultReasonOf } from './runtime/errors'
import { evaluate } from './runtime/evaluate'
import { RepeatedField } from './runtime/repeated-field'
import { Struct } from './runtime/struct'
import type { Value } from './runtime/values'
import { printCsv } from './views/csv'
import { createExplorer, type Explorer } from './views/explorer'
import { createFieldLookup, type FoundField } from './views/field-lookup'
import { JsonPrinter } from './views/json'

/** The main file of a template, followed by the files that it imports. */
export type Template = readonly TemplateFile[]

export interface PrintOptions {
  readonly template: Template
  /** Expressions to print in place of the tree. The value of each goes on its own line. */
  readonly expressions?: readonly string[]
  /** The path of the one field to print, in place of the whole tree. */
  readonly path?: Path
  readonly format: 'json' | 'csv'
  /** Reports a fault in the data as a warning, instead of failing. */
  readonly isTolerant?: boolean
}

/** The last compiled template is cached, because each edit parses the file again, often in the same worker. */
let lastCompiled: { readonly key: string; readonly scope: Scope } | undefined

function compileCached(template: Template): Scope {
  const key = JSON.stringify(template)
  if (lastCompiled?.key !== key) lastCompiled = { key, scope: compile(template) }
  return lastCompiled.scope
}

function rootOf({ inputs: [input], progress }: JobContext, template: Template): Struct {
  return Struct.rootOf(compileCached(template).type, input, (offset) => progress(offset, input.size))
}

/** Returns the metadata of each file, or an error message for a file that is not valid. */
export function readMetadata(
  _: JobContext<[]>,
  { files }: { readonly files: Template },
): (TemplateMetadata | string)[] {
  return files.map((file) => {
    try {
      return metadataOf(file)
    } catch (error) {
      return reasonFor(error)
    }
  })
}

export function checkTemplate(_: JobContext<[]>, { template }: { readonly template: Template }): void {
  compileCached(template)
}

/**
 * Prints everything that can be read, and then throws the first fault in the data, if there was one. Resolves to the
 * warnings, each of which is a sentence.
 */
export async function printStructure(
  context: JobContext,
  { template, expressions, path = [], format, isTolerant }: PrintOptions,
): Promise<string[]> {
  const root = rootOf(context, template)
  const evaluateText = (text: string): Value => {
    try {
      return evaluate(compileCached(template).parseExpression(text, `“${text}”`), { struct: root })
    } catch (error) {
      const reason = faultReasonOf(error)
      throw reason === undefined ? error : new OperationError(reason)
    }
  }
  const selectedValue = (): Value => (path.length > 0 ? evaluateText(`_root.${formatPath(path)}`) : root)
  const warningsOrThrow = (failure: DataError | undefined, valueInstanceError?: DataError): string[] => {
    const warnings = Array.from(root.session.warnings.values(), ({ message }) => `Warning: ${message}`)
    // A warning often explains the failure, so the error message includes the warnings.
    if (failure && !isTolerant) throw new OperationError([failure.message, ...warnings].join('. '))
    if (failure) warnings.unshift(`Not all could be read: ${failure.message}`)
    else if (valueInstanceError)
      warnings.push(`A value could not be worked out, and is null: ${valueInstanceError.message}`)
    return warnings.map((warning) => `${warning}.`)
  }

  if (format === 'csv') {
    const array = selectedValue()
    if (!(array instanceof RepeatedField)) throw new OperationError('only a repeated field can be a table')
    return warningsOrThrow(await printCsv(array, context.sink))
  }

  const printer = new JsonPrinter(context.sink, expressions === undefined)
  for (const text of expressions ?? [undefined]) {
    await printer.print(text === undefined ? selectedValue() : evaluateText(text))
    printer.append('\n')
    await printer.flush()
  }
  return warningsOrThrow(printer.failure, printer.valueInstanceError)
}

/** Gives a function that finds the field at an offset of a file. */
export function openFieldLookup(
  input: Reader,
  template: Template,
  onProgress: () => void,
): (offset: number) => FoundField | undefined {
  return createFieldLookup(Struct.rootOf(compileCached(template).type, input, onProgress))
}

/** Answers questions about the structure of one file, until its session is closed. */
export function exploreStructure(
  context: JobContext,
  { template }: { readonly template: Template },
): Promise<Explorer | undefined> {
  return serveQuestions(context, createExplorer(rootOf(context, template)))
}
