import { FONT_SIZES } from '#shared/protocol/settings'

const DEFAULT_ROW_HEIGHT = 20

/** In pixels. */
export interface FontMetrics {
  readonly fontSize: number
  readonly fontFamily: string
  readonly characterWidth: number
  readonly rowHeight: number
}

export function measureFont(fontSize: number, chosenFamily: string): FontMetrics {
  const probe = document.createElement('div')
  probe.className = 'mono'
  probe.style.cssText = `position: absolute; width: 100ch; font-size: ${fontSize}px; text-rendering: geometricPrecision`
  if (chosenFamily) probe.style.fontFamily = `${JSON.stringify(chosenFamily)}, var(--mono)`
  document.body.append(probe)
  const characterWidth = probe.getBoundingClientRect().width / 100
  const { fontFamily } = getComputedStyle(probe)
  probe.remove()
  return {
    fontSize,
    fontFamily,
    characterWidth,
    rowHeight: Math.round((fontSize / FONT_SIZES.default) * DEFAULT_ROW_HEIGHT),
  }
}
