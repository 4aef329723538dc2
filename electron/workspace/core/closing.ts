import type { OpenDocument } from './documents/open-document'
import type { Services } from './feature'
import type { Tab } from './tabs/tab'

type ClosingServices = Pick<Services, 'jobs' | 'messages' | 'tabs'>

/** Throws Cancelled if the user would rather keep the tab. */
export async function closeTab(services: ClosingServices, tab: Tab): Promise<void> {
  for (const file of services.tabs.filesOnlyIn(tab)) await offerToSave(services, tab, file)
  const { tabs } = services
  const [description, index] = [tabs.describe(tab), tabs.all.indexOf(tab)]
  if (description && index >= 0) tabs.closed.add({ ...description, index })
  await tabs.close(tab)
}

/** Stops at the first tab that the user would rather keep. */
export async function closeOtherTabs(services: ClosingServices, kept: Tab): Promise<void> {
  for (const tab of services.tabs.all.filter((other) => other !== kept)) await closeTab(services, tab)
}

/** Asks about all that closing the window would lose. Throws Cancelled if the user would rather go on. */
export async function confirmClosingAll(services: ClosingServices): Promise<void> {
  const { jobs, messages, tabs } = services
  const [writing] = jobs.writing
  if (writing !== undefined) {
    await messages.ask({
      title: `${writing} is not finished`,
      detail: tabs.files.some((file) => file.shiftStage)
        ? 'If you stop it now, the file may be unusable until Hexwright next starts and finishes the work.'
        : 'If you stop it now, the file stays as it was.',
      choices: ['Stop and Close'],
    })
    await jobs.cancelAll()
  }
  const offered = new Set<OpenDocument>()
  for (const tab of tabs.all) {
    for (const file of tab.files) {
      if (!offered.has(file)) await offerToSave(services, tab, file)
      offered.add(file)
    }
  }
}

async function offerToSave({ messages, tabs }: ClosingServices, tab: Tab, file: OpenDocument): Promise<void> {
  await file.diskQueue.drain()
  // The user can go on editing while a save runs, so this asks until there is nothing left to lose.
  while (file.document.isModified) {
    tabs.activate(tab)
    const choice = await messages.ask({
      title: `Save your changes to ${file.name}?`,
      detail: 'They will be lost if you do not.',
      choices: ['Don’t Save', 'Save'],
      safe: 'Save',
    })
    if (choice !== 'Save') return
    await file.backing.save()
  }
}
