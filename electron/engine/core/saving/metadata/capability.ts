import type { Stats } from '../../file/disk'
import { logError } from '../../file/error-log'
import { reasonFor } from '../../file/errors'
import type { Consent } from '../../file/target'
import { loadSystem } from '../../system/load-system'
import type { TaskContext } from '../../task/task-context'
import { isAllowed, unlessRefused } from './refusals'

/** The privileges of a program. Any write removes them. */
export const CAPABILITY_ATTRIBUTE = 'security.capability'

/**
 * For a file that is about to be written where it is. It asks if the file has capabilities that the user may not set.
 * Call the result after the last write.
 */
export async function keepCapability(
  descriptor: number,
  { mode }: Stats,
  { consent, onNotice }: TaskContext & { readonly consent: Consent },
): Promise<() => void> {
  // Only a program has any, so saving other files does not load the native calls.
  const system = process.platform === 'linux' && (mode & 0o111n) !== 0n ? await loadSystem() : undefined
  const value =
    system && unlessRefused(() => system.readAttribute(descriptor, CAPABILITY_ATTRIBUTE), undefined)
  const setAgain = (): boolean =>
    !value || isAllowed(() => system.writeAttribute(descriptor, CAPABILITY_ATTRIBUTE, value))
  if (!setAgain()) await consent('metadata', [`the attribute ${CAPABILITY_ATTRIBUTE} would be lost`])
  // The bytes are written by then, and no failure here may be taken for a failure of the save.
  return () => {
    try {
      setAgain()
    } catch (error) {
      logError('give a program back its capabilities', error)
      onNotice?.(`The file’s capabilities could not be set again: ${reasonFor(error)}.`)
    }
  }
}
