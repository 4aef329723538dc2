import { useSyncExternalStore } from 'react'
import { useSettings } from './workspace'

const darkScheme = matchMedia('(prefers-color-scheme: dark)')

function onSchemeChange(listener: () => void): () => void {
  darkScheme.addEventListener('change', listener)
  return () => darkScheme.removeEventListener('change', listener)
}

/** The theme that is showing. */
export function useColourScheme(): 'light' | 'dark' {
  const { theme } = useSettings()
  const systemTheme = useSyncExternalStore(onSchemeChange, () => (darkScheme.matches ? 'dark' : 'light'))
  return theme === 'system' ? systemTheme : theme
}
