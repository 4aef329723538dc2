import { changesContract } from '#shared/contracts/changes'
import { clientOf } from '../../core/bridge/connection'

export const changesApi = clientOf(changesContract)
