import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'tests/window',
  // Windows on one display share its focus and its clipboard.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: 'list',
})
