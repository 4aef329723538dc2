import { disassemblyContract } from '#shared/contracts/disassembly'
import { clientOf } from '../../core/bridge/connection'

export const disassemblyApi = clientOf(disassemblyContract)
