import { explainFailure } from '#engine/core/file/errors'
import type { Source } from '#engine/core/file/source'
import { textProducer } from '#engine/core/saving/text-producer'
import type { TaskContext } from '#engine/core/task/task-context'
import { findChanges, isProgram } from '#engine/features/changes/find-changes'
import { htmlReport } from '#engine/features/changes/reports/html-report'
import type { Report } from '#engine/features/changes/reports/report'
import { alignImages } from '#engine/features/diff/images'
import { compareSlices, hunkCountOf, movesBetween } from '#engine/features/diff/index'
import { UserError } from '#shared/errors'
import type { IgnoreRule } from '#shared/features/changes'
import { compareAddresses } from '#shared/features/diff'
import { parseLength, parsePosition } from '#shared/position/parse'
import { onEachSide } from '#shared/protocol/pane'
import { rangeAt } from '#shared/range'
import { openPair } from '../../options/input'
import { writeOutput } from '../../options/output'
import { readFlag } from '../../options/range'
import { EXIT_NEGATIVE } from '../../terminal/exit-status'
import { runTask } from '../../terminal/run-task'
import { printError, wantsColour } from '../../terminal/terminal'
import { loadCommonTemplate, loadTemplate } from '../templates/load-template'
import type { ChangesFlags } from './flags'
import { changesAsJson } from './json-report'
import { openSide } from './open-sides'
import { changesAsText } from './text-report'

export async function runChanges(aName: string, bName: string, flags: ChangesFlags): Promise<void> {
  const base = readFlag('base', flags.base, (text) => parsePosition(text, { size: 0 }))
  const typedRules = flags.ignore ?? []
  const ignore = typedRules.map((text) => readFlag('ignore', text, parseIgnoreRule)!)
  const sources = await openPair(aName, bName)
  const report = await runTask((task) =>
    compareFiles(sources, { base, ignore, template: flags.template }, task),
  )

  const { list } = report
  for (const note of list.notes) printError(note)
  for (const index of list.unmatchedRules) printError(`Nothing that differs is in “${typedRules[index]}”.`)
  const { output = '-', force } = flags
  const texts = flags.json
    ? changesAsJson(report)
    : flags.html
      ? htmlReport(report)
      : changesAsText(report, output === '-' && wantsColour())
  await writeOutput(textProducer(texts), sources[1], 'part', { output, force })
  if (list.count > list.ignoredCount || list.shiftedCount > 0) process.exitCode = EXIT_NEGATIVE
}

/** A range is a start and a length, such as `0x10+4`. Anything that does not start with a digit is a name. */
function parseIgnoreRule(text: string): IgnoreRule {
  if (!/^\d/.test(text)) return { kind: 'name', name: text }
  const [start, length, ...rest] = text.split('+')
  if (length === undefined || rest.length > 0)
    throw new UserError(`“${text}” is not a start and a length, such as 0x10+4.`)
  const context = { size: 0 }
  return { kind: 'range', range: rangeAt(parsePosition(start!, context), parseLength(length, context)) }
}

interface CompareOptions {
  readonly base: number | undefined
  readonly ignore: readonly IgnoreRule[]
  readonly template: string | undefined
}

async function compareFiles(
  sources: readonly [Source, Source],
  { base, ignore, template: templateName }: CompareOptions,
  task: TaskContext,
): Promise<Report> {
  const [a, b] = [await openSide(sources[0], task), await openSide(sources[1], task)]
  const names = [a.source.path, b.source.path] as const
  const areImages = a.image !== undefined && b.image !== undefined
  const action = `compare ${names[0]} with ${names[1]}`
  const given =
    templateName === undefined ? undefined : await loadTemplate(templateName, sources[1], [], task)
  const hunks = await explainFailure(action, () =>
    areImages
      ? alignImages(a.content, b.content, task)
      : compareSlices(a.content, b.content, 'aligned', task),
  )
  const needsTemplate = !given && hunks.length > 0 && !a.image && !b.image && !(await isProgram(a.content))
  const template = needsTemplate ? await loadCommonTemplate(sources, task) : given

  const bases = onEachSide((side) => base ?? [a, b][side]!.image?.load)
  const addressDifferences = compareAddresses(a.image, b.image)
  const list = await explainFailure(action, async () => {
    const moves = await movesBetween(a.content, b.content, hunks, task)
    return findChanges(
      a.content,
      b.content,
      { hunks, moves, names, bases, areImages, template, ignore, addressDifferences },
      task,
    )
  })
  return { names, contents: [a.content, b.content], differenceCount: hunkCountOf(hunks), list }
}
