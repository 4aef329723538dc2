import path from 'node:path'
import { sliceOfBytes } from '#engine/core/document/slice'
import { disk } from '#engine/core/file/disk'
import { explainFailure } from '#engine/core/file/errors'
import { UserError } from '#shared/errors'
import type { OpenDocument } from '../../core/documents/open-document'
import type { Services } from '../../core/feature'
import { type Input, nameOfInput } from '../../core/inputs/inputs'
import { type PairOptions, showInTab } from '../../core/opening/opener'

/** Compares two files, of which the first may be open already. The user is asked for any that are missing. */
export async function compareFiles(
  { inputs, opener, tabs }: Pick<Services, 'inputs' | 'opener' | 'tabs'>,
  given: readonly Input[],
  options: PairOptions = {},
): Promise<void> {
  const { against } = options
  const files = [...given]
  const needed = against ? 1 : 2
  while (files.length < needed) {
    const first = against?.name ?? (files[0] && nameOfInput(files[0]))
    files.push(...(await inputs.choose(first ? `Compare ${first} With` : 'Compare Files')))
  }
  if (files.length > needed)
    throw new UserError(`A comparison takes two files, and that makes ${files.length + 2 - needed}.`)

  await opener.withDocuments(files, (opened) => {
    const [a, b] = against ? [against, ...opened] : opened
    if (a && b && !a.isClosed) showInTab(tabs, [a, b], options)
  })
}

/** The sample opens without a path, so that saving asks where, and the shipped files stay as they are. */
export async function openSample({
  host,
  opener,
  tabs,
}: Pick<Services, 'host' | 'opener' | 'tabs'>): Promise<void> {
  const read = async (name: string): Promise<OpenDocument> => {
    const bytes = await explainFailure(`open ${name}`, () =>
      disk.readFile(path.join(host.resources, 'samples', name)),
    )
    return opener.createDocument(name, sliceOfBytes(bytes))
  }
  tabs.show(await read('loader-1.4.bin'), await read('loader-1.5.bin'))
}
