import { memo, type ReactNode } from 'react'
import type { Column } from '#shared/api'
import type { Mark } from './cells'
import { extentOf, type Geometry } from './geometry'
import { type Palette, runsOf } from './runs'

export const COLUMNS: readonly Column[] = ['hex', 'text']

interface Props {
  readonly address: string
  readonly bytes: string
  readonly marks: readonly Mark[]
  readonly geometry: Geometry
  readonly palette: Palette
}

/** Where some bytes of a row are drawn. */
export function placeOf(
  geometry: Geometry,
  column: Column,
  start: number,
  end: number,
): { left: string; width: string } {
  const { left, width } = extentOf(geometry, column, start, end)
  return { left: `${left}ch`, width: `${width}ch` }
}

function RowContent({ address, bytes, marks, geometry, palette }: Props): ReactNode {
  return (
    <div className="row" role="row">
      {COLUMNS.flatMap((column) =>
        marks.map(({ start, end, style }) => (
          <div
            key={`${column} ${style} ${start}`}
            className={`mark ${style}`}
            style={placeOf(geometry, column, start, end)}
          />
        )),
      )}
      <div className="address" role="rowheader">
        {address}
      </div>
      {COLUMNS.map((column) => (
        <div key={column} className={column} role="gridcell">
          {runsOf(bytes, marks, palette, column).map(({ className, text }, index) => (
            // oxlint-disable-next-line react/no-array-index-key -- by position, so that scrolling reuses the elements
            <span key={index} className={className}>
              {text}
            </span>
          ))}
        </div>
      ))}
    </div>
  )
}

function isSameRow(a: Props, b: Props): boolean {
  const isSameMark = ({ start, end, style }: Mark, index: number): boolean =>
    start === b.marks[index]?.start && end === b.marks[index].end && style === b.marks[index].style
  const isSameLook = a.geometry === b.geometry && a.palette === b.palette
  return (
    isSameLook &&
    a.address === b.address &&
    a.bytes === b.bytes &&
    a.marks.length === b.marks.length &&
    a.marks.every(isSameMark)
  )
}

export const Row = memo(RowContent, isSameRow)
