import { expect, test } from 'vitest'
import { distinctNamesOf } from './names'

test.each([
  ['/w/2.4/app', '/w/2.5/app', '2.4/app', '2.5/app'],
  ['/w/old/build/bin/app', '/w/new/build/bin/app', 'old/…/app', 'new/…/app'],
  ['/app', '/backup/app', '/app', 'backup/app'],
  ['C:\\old\\app', 'D:\\old\\app', 'C:\\…\\app', 'D:\\…\\app'],
  ['/w/a/one', '/w/b/two', 'one', 'two'],
  ['/w/app', '/w/app', 'app', 'app'],
])('%s and %s are called %s and %s', (a, b, ...names) => {
  expect(distinctNamesOf([a, b].map((path) => ({ path, name: path.split(/[\\/]/).at(-1) })))).toEqual(names)
})
