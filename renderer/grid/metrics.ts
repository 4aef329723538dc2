import { FONT_SIZES } from '#shared/settings'

const USUAL_ROW_HEIGHT = 20

/** In pixels. */
export interface Metrics {
  readonly characterWidth: number
  readonly rowHeight: number
}

/** Hinting rounds a character's width on some systems and not on others, so it is measured. */
export function measureFont(fontSize: number): Metrics {
  const probe = document.createElement('div')
  probe.className = 'mono'
  probe.style.cssText = `position: absolute; width: 100ch; font-size: ${fontSize}px`
  document.body.append(probe)
  const characterWidth = probe.getBoundingClientRect().width / 100
  probe.remove()
  return { characterWidth, rowHeight: Math.round((fontSize / FONT_SIZES.usual) * USUAL_ROW_HEIGHT) }
}
