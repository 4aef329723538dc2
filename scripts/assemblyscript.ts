import path from 'node:path'
import asc from 'assemblyscript/asc'
import type { Plugin } from 'vite'

const QUERY = '?assemblyscript'
const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--importMemory',
  '--noAssert',
  '--use',
  'abort=',
]

/** Makes `import wasm from './entry?assemblyscript'` the compiled module in Base64, so no binary is committed. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id): Promise<string | null> {
      if (!id.endsWith(QUERY)) return null
      const entry = id.slice(0, -QUERY.length)
      let binary = ''
      const words = [
        path.basename(entry),
        '--baseDir',
        path.dirname(entry),
        '--outFile',
        'out.wasm',
        ...FLAGS,
      ]
      const stderr = asc.createMemoryStream()
      const { error } = await asc.main(words, {
        stderr,
        writeFile: (_, contents) => void (binary = Buffer.from(contents).toString('base64')),
      })
      if (error) this.error(stderr.toString())
      return `export default '${binary}'`
    },
  }
}
