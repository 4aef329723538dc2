import './disassembly.css'
import { type ReactNode, useCallback } from 'react'
import type { CodeListing } from '#shared/features/disassembly'
import { ARCHITECTURES, architectures } from '#shared/features/programs'
import { parsePosition } from '#shared/position/parse'
import { formatOffset } from '#shared/text/format'
import type { Focus } from '../../core/grid/view'
import { Field, parseField } from '../../core/ui/Field'
import { useDebounced } from '../../core/ui/use-debounced'
import { useLatestResult } from '../../core/ui/use-latest-result'
import { disassemblyApi } from './api'
import { type Choice, useChoices } from './choices'
import { InstructionList, type ListInstructions } from './InstructionList'

export function DisassemblyPanel({ focus }: { readonly focus: Focus }): ReactNode {
  const { pane, document } = focus
  const choice = useChoices((choices) => choices[document.id])
  const choose = (changes: Choice): void => useChoices.setState({ [document.id]: { ...choice, ...changes } })
  const { architecture, baseText = '' } = choice ?? {}
  const parsedBase = parseField(baseText, (text) => parsePosition(text, { size: 0, radix: 16 }))
  const base = useDebounced(parsedBase.value) ?? document.base
  const version = useDebounced(document.version)

  const list = useCallback<ListInstructions>(
    async (offset, before, after) => {
      const listing = await disassemblyApi.listInstructions({
        pane,
        offset,
        before,
        after,
        architecture,
        base,
      })
      return listing && { ...listing, version }
    },
    [pane, version, architecture, base],
  )
  const about = useLatestResult(useCallback(() => list(0, 0, 0), [list]))
  if (!about) return undefined

  return (
    <>
      <div className="controls">
        <div className="line">
          <span className="dim">{about.format ?? 'Raw code'}</span>
          <select
            aria-label="Instruction set"
            value={architecture ?? ''}
            onChange={({ target }) =>
              choose({ architecture: ARCHITECTURES.find((own) => own === target.value) })
            }
          >
            <option value="">
              {about.architecture ? `${about.architecture}, by its headers` : 'Pick an instruction set'}
            </option>
            {ARCHITECTURES.map((own) => (
              <option key={own} value={own}>
                {architectures[own].title}
              </option>
            ))}
          </select>
        </div>
        {about.format === undefined && architecture && !document.hasAddresses && (
          <Field
            label="Address of the first byte"
            placeholder={formatOffset(document.base)}
            text={baseText}
            onChange={(text) => choose({ baseText: text })}
            parsed={parsedBase}
            describe={formatOffset}
          />
        )}
        {about.problem !== undefined && (
          <p className="problem">Its headers cannot be read: {about.problem}.</p>
        )}
      </div>
      {about.instructions.length > 0 ? (
        <InstructionList focus={focus} list={list} />
      ) : (
        <p className="hint">{hintFor(about)}</p>
      )}
    </>
  )
}

function hintFor({ hasArchitecture, format }: CodeListing): string {
  if (hasArchitecture) return 'It holds no code.'
  return format === undefined
    ? 'No header says that this is a program. To read it as code, pick its instruction set.'
    : 'It is for an instruction set that Hexwright does not know.'
}
