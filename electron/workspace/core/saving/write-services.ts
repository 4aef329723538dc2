import type { BaseServices } from '../services/base-services'
import type { Tabs } from '../tabs/tabs'

/** What it takes to write a file. */
export interface WriteServices extends BaseServices {
  readonly tabs: Tabs
}
