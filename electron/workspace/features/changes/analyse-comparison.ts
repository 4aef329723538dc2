import { type TaskContext, throwIfCancelled } from '#engine/core/task/task-context'
import { findChanges, isProgram } from '#engine/features/changes/find-changes'
import type { Template } from '#engine/features/structure/index'
import type { IgnoreRule } from '#shared/features/changes'
import { onEachSide } from '#shared/protocol/pane'
import type { Services } from '../../core/feature'
import type { ComparisonTab } from '../compare'
import { structuresIn } from '../structure'
import { FoundChanges } from './found-changes'

/** The plain differences must be up to date, and any edit must cancel the task. */
export async function analyseComparison(
  services: Services,
  tab: ComparisonTab,
  ignore: readonly IgnoreRule[],
  task: TaskContext,
): Promise<FoundChanges> {
  const template = tab.state.differences > 0 ? await commonTemplateOf(services, tab) : undefined
  throwIfCancelled(task)

  const { files, mode, plainLayout, names } = tab
  const { areImages, pins } = tab.snapshot
  const [a, b] = onEachSide((side) => files[side].document.content)
  const list = await findChanges(
    a,
    b,
    {
      hunks: plainLayout.alignment.table.toHunks(),
      moves: plainLayout.moves.all,
      names,
      // A plain file at 0 has simply not been given a base, so one is inferred.
      bases: onEachSide((side) => files[side].backing.addresses?.base ?? (files[side].base || undefined)),
      addressDifferences: tab.state.addressDifferences,
      areImages,
      template,
      ignore,
      keepsAlignment: mode === 'same-offset' || pins.length > 0,
      wantsLayout: true,
    },
    task,
  )
  throwIfCancelled(task)
  return new FoundChanges(list, template, a.length)
}

/** The template that the Structure panel has for both sides. Programs and firmware images need none. */
async function commonTemplateOf(services: Services, { files }: ComparisonTab): Promise<Template | undefined> {
  if (files.some((file) => file.backing.addresses) || (await isProgram(files[0].document.content)))
    return undefined
  const { attachments } = structuresIn(services)
  const left = await attachments.of(files[0]).template()
  const right = left && (await attachments.of(files[1]).template())
  return left?.[0]?.path === right?.[0]?.path ? left : undefined
}
