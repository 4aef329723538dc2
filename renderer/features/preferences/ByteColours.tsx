import { RotateCcw } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Settings } from '#shared/protocol/settings'
import type { ByteClass } from '#shared/text/byte-class'
import { formatByte } from '#shared/text/format'
import { resolveColour } from '../../core/grid/palette'
import { useColourScheme } from '../../core/store/use-colour-scheme'
import { useSettings } from '../../core/store/workspace'
import { IconButton } from '../../core/ui/IconButton'
import { Tooltip } from '../../core/ui/Tooltip'
import { changeSettings } from './section'

const CLASS_TITLES: Record<ByteClass, string> = {
  zero: 'Zero',
  printable: 'Printable',
  space: 'White space',
  control: 'Control',
  high: '0x80 and above',
}

/** The colour of each class of byte, in the theme that is showing. */
export function ByteColours(): ReactNode {
  // The settings follow a moment later, and a picker that was set back meanwhile would report its old colour.
  const [byteColours, setByteColours] = useState(useSettings().byteColours)
  const change = (colours: Settings['byteColours']): void => {
    setByteColours(colours)
    changeSettings({ byteColours: colours })
  }
  const scheme = useColourScheme()
  const ofOtherTheme = Object.entries(byteColours).filter(([key]) => !key.startsWith(scheme))
  return (
    <div className="several">
      {ofOtherTheme.length < Object.keys(byteColours).length && (
        <IconButton
          icon={RotateCcw}
          label="Reset the colours"
          onClick={() => change(Object.fromEntries(ofOtherTheme))}
        />
      )}
      {Object.entries(CLASS_TITLES).map(([name, title]) => (
        <Tooltip key={name} text={title}>
          <input
            type="color"
            aria-label={title}
            value={byteColours[`${scheme}-${name}`] ?? asHex(resolveColour(name, scheme))}
            onChange={({ target }) => change({ ...byteColours, [`${scheme}-${name}`]: target.value })}
          />
        </Tooltip>
      ))}
    </div>
  )
}

/** From `rgb(1, 2, 3)` to `#010203`. */
function asHex(rgb: string): string {
  return `#${rgb
    .match(/\d+/g)!
    .map((part) => formatByte(Number(part)))
    .join('')}`
}
