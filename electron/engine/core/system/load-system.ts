import { createRequire } from 'node:module'
import type { Koffi } from './native-function'
import type { SystemCalls } from './system-calls'

type SystemLoader = () => Promise<{ bindSystem(koffi: Koffi): SystemCalls }>

const SYSTEMS: Partial<Record<NodeJS.Platform, SystemLoader>> = {
  linux: () => import('./linux'),
  darwin: () => import('./macos'),
  win32: () => import('./windows'),
}
const importThisSystem = SYSTEMS[process.platform]

let loading: Promise<SystemCalls | undefined> | undefined

/**
 * The calls that Node lacks, loaded once for each thread. Undefined if koffi is missing or cannot run here, or if
 * `HEXWRIGHT_NO_NATIVE` is set. Every caller must work without them. `onFailure` is told why koffi did not load.
 */
export function loadSystem(onFailure?: (error: unknown) => void): Promise<SystemCalls | undefined> {
  if (process.env.HEXWRIGHT_NO_NATIVE) return Promise.resolve(undefined)
  loading ??= bindThisSystem()
  return loading.catch((error: unknown) => {
    onFailure?.(error)
    return undefined
  })
}

async function bindThisSystem(): Promise<SystemCalls | undefined> {
  const system = await importThisSystem?.()
  if (!system) return undefined
  // Not an import, which the bundler would follow: koffi finds its binary from where it is installed.
  const load: (name: 'koffi') => Koffi = createRequire(import.meta.url)
  return system.bindSystem(load('koffi'))
}
