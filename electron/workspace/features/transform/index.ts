import { EMPTY, type Slice } from '#engine/core/document/slice'
import { runJob } from '#engine/core/jobs/run-job'
import { transformJob } from '#engine/features/transform/jobs'
import { TRANSFORM_GROUPS, transformNamed } from '#engine/features/transform/transforms'
import type { transformContract } from '#shared/contracts/transform'
import { DEFAULT_OUTPUT_LIMIT } from '#shared/features/transform'
import { checkRange } from '#shared/position/bounds'
import type { Range } from '#shared/range'
import { formatOffset } from '#shared/text/format'
import { editWithJobOutput, refuseGaps } from '../../core/documents/job-edits'
import type { ActiveFeature, Services } from '../../core/feature'

export function activate({
  inputs,
  jobs,
  messages,
  tabs,
}: Services): ActiveFeature<typeof transformContract> {
  return {
    calls: {
      listTransforms: () =>
        TRANSFORM_GROUPS.map((group) => group.map(({ name, title, takes }) => ({ name, title, takes }))),
      async transform({ pane, range, name, operand }): Promise<Range> {
        const file = tabs.fileIn(pane)
        const { title } = transformNamed(name)
        const limit = {
          size: typeof operand === 'number' ? operand : DEFAULT_OUTPUT_LIMIT,
          name: '“Stop after”',
        }
        const apply = (key: Slice): Promise<Range> => {
          const { base } = file
          const { content } = file.document
          checkRange(range, content.length, file.name)
          refuseGaps(content, range)
          return editWithJobOutput(
            jobs,
            file,
            { title: `${title}:`, action: `apply ${title} to` },
            async (output, task) => {
              const options = { name, range, limit, keepsRest: false, base }
              const end = await runJob(transformJob, { inputs: [content, key], options, output }, task)
              if (end < range.end)
                messages.tell(`The stream ended at ${formatOffset(base + end)}. What follows it was kept.`)
              return { range: { start: range.start, end } }
            },
          )
        }
        return typeof operand === 'string'
          ? inputs.withBytes(operand, file.display.inputCodec, apply)
          : apply(EMPTY)
      },
    },
  }
}
