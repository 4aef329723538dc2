import * as v from 'valibot'
import { OperationError } from '#engine/core/file/errors'
import { messageOf } from '#shared/errors'
import { decodeWithBom } from '#shared/text/decode'

/** Reads a JSON file that people may have edited, and so saved with a byte-order mark, or as UTF-16. */
export function parseJson<Schema extends v.GenericSchema>(
  bytes: Uint8Array,
  schema: Schema,
): v.InferOutput<Schema> {
  let value: unknown
  try {
    value = JSON.parse(decodeWithBom(bytes))
  } catch (error) {
    throw new OperationError(`it is not JSON (${messageOf(error)})`)
  }
  const { success, output, issues } = v.safeParse(schema, value)
  if (success) return output
  throw new OperationError(
    `${v.getDotPath(issues[0]) ?? 'its content'} is not as it should be (${issues[0].message})`,
  )
}
