import { codeOf } from '../../file/errors'

/** How a system declines to read or set metadata. A full or failing disk is not among them: it fails the save. */
const REFUSALS = new Set([
  'E2BIG',
  'EACCES',
  'EINVAL',
  'ENOSYS',
  'ENOTSUP',
  'EOPNOTSUPP',
  'EOVERFLOW',
  'EPERM',
  'ERANGE',
  // Drivers for shares and cloud folders have error numbers of their own.
  'UNKNOWN',
])

/** Calls `run`, and gives `fallback` if the system declines. */
export function unlessRefused<T, Fallback>(run: () => T, fallback: Fallback): T | Fallback {
  try {
    return run()
  } catch (error) {
    if (REFUSALS.has(codeOf(error) ?? '')) return fallback
    throw error
  }
}

/** Calls `run`, and says whether the system allowed it. */
export function isAllowed(run: () => void): boolean {
  return unlessRefused(() => {
    run()
    return true
  }, false)
}
