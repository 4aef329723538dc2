// Runs the unit and command-line tests, then the window tests if a window can be opened.
import { spawnSync } from 'node:child_process'
import { findElectron } from '../electron/cli/electron-binary'
import { onDisplay } from './display'

function run([command = '', ...words]: readonly string[]): void {
  if (spawnSync(command, words, { stdio: 'inherit' }).status !== 0) process.exitCode = 1
}

function skipWindowTests(reason: string, remedy: string): void {
  const rule = '!'.repeat(100)
  console.error(`\n${rule}\nTHE WINDOW TESTS WERE SKIPPED: ${reason}.\nTo run them, ${remedy}\n${rule}\n`)
  if (process.env.REQUIRE_WINDOW_TESTS) process.exitCode = 1
}

run([process.execPath, 'node_modules/vitest/vitest.mjs', 'run'])

const windowTests = onDisplay([process.execPath, 'node_modules/@playwright/test/cli.js', 'test'])
if (!windowTests) {
  skipWindowTests('there is no display', 'use a desktop, or install xvfb and xauth.')
} else if (await findElectron('.').catch(() => undefined)) {
  run(windowTests)
} else {
  skipWindowTests(
    'Electron could not be downloaded',
    'on Linux x64:\n  ELECTRON_OVERRIDE_DIST_PATH=$(scripts/electron-runtime) npm test',
  )
}
