import { useMemo } from 'react'
import { useColourScheme } from '../store/use-colour-scheme'
import { useSettings } from '../store/workspace'

/** The name of a CSS colour: `dim` stands for `--dim`. */
export type ColourName = string

export interface Palette {
  /** The colour for a byte of some class that has no mark. */
  readonly plainColourOf: (name: ColourName) => ColourName
  readonly colourOf: (name: ColourName) => string
}

/** If `isForMarks`, bytes are dim, and colour is kept for the marks. */
export function usePalette(isForMarks: boolean): Palette {
  const { byteColours, coloursByClass } = useSettings()
  const scheme = useColourScheme()
  return useMemo(() => {
    const colours: Partial<Record<ColourName, string>> = {}
    const uniform = isForMarks ? 'dim' : coloursByClass ? undefined : 'text'
    return {
      plainColourOf: (name) => (name === 'unreadable' ? name : (uniform ?? name)),
      colourOf: (name) => (colours[name] ??= byteColours[`${scheme}-${name}`] ?? resolveColour(name, scheme)),
    }
  }, [byteColours, coloursByClass, isForMarks, scheme])
}

/** A canvas knows nothing of custom properties, so an element works each one out. */
export function resolveColour(name: ColourName, scheme: string): string {
  const probe = document.body.appendChild(document.createElement('span'))
  probe.style.cssText = `color-scheme: ${scheme}; color: var(--${name})`
  const { color } = getComputedStyle(probe)
  probe.remove()
  return color
}
