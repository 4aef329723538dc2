import { Cpu } from 'lucide-react'
import { addPanel } from '../../core/sidebar/panels'

export { suggestRawCode } from './choices'

export function activate(): void {
  addPanel({
    name: 'disassembly',
    title: 'Disassembly',
    Icon: Cpu,
    load: async () => (await import('./DisassemblyPanel')).DisassemblyPanel,
  })
}
