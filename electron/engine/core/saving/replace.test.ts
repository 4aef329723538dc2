// What a replacement keeps besides bytes, as getfacl and getfattr see it.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { Folder } from '#tests/folder'
import { hasTools, isLinux, isMet } from '#tests/tools'
import { disk } from '../file/disk'
import { findTarget } from '../file/target'
import { loadSystem } from '../system/load-system'
import { writeBackupFile } from './backup-file'
import { replaceFile } from './replace'

const NOBODY = 65_534
/** One user may write, and the group may do nothing, although the mode reads rw-rw----. */
const ONE_WRITER = 'setfacl --set u::rw,u:4001:rw,g::-,o::- file'
/** CAP_NET_RAW, in version 2 of the format. */
const CAPABILITY = 'setfattr -n security.capability -v 0x0100000200200000000000000000000000000000 file'
const FOLDER_DEFAULT = 'setfacl -d -m u:4002:rwx .'

const canRun =
  isLinux && isMet(process.getuid?.() === 0, 'root') && hasTools('getfacl', 'setfacl', 'getfattr', 'setfattr')
const system = (await loadSystem())!

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

/** A file that the commands have prepared, in a folder that everyone may write. */
function prepare(...commands: string[]) {
  const folder = new Folder()
  onTestFinished(() => folder.remove())
  const shell = (script: string): string =>
    execFileSync('sh', ['-ec', script], { cwd: folder.root, encoding: 'utf8' })
  const file = folder.write('file', 'old')
  shell(['chmod 777 .', 'chmod 644 file', ...commands].join('\n'))
  const questions: string[][] = []
  return {
    folder,
    shell,
    questions,
    metadata: () => shell('getfacl -n file; getfattr -d -m - -e hex file'),
    acl: (name = 'file') => shell(`getfacl -ncE ${name}`).trim().replaceAll('\n', ' '),
    backUp: async () => writeBackupFile(await findTarget(file), { isReserved: () => Promise.resolve(false) }),
    async save({ agrees = true, whileWriting = (): unknown => undefined } = {}): Promise<void> {
      const source = await replaceFile(await findTarget(file), {
        space: 0,
        mode: 0o666,
        async consent(reason, consequences = []) {
          questions.push([reason, ...consequences])
          if (!agrees) throw new Error('declined')
        },
        async write(descriptor) {
          fs.writeSync(descriptor, 'new')
          whileWriting()
        },
      })
      await source.release()
    },
  }
}

async function asNobody<T>(run: () => Promise<T>): Promise<T> {
  process.setegid!(NOBODY)
  process.seteuid!(NOBODY)
  try {
    return await run()
  } finally {
    process.seteuid!(0)
    process.setegid!(0)
  }
}

function failToWriteAttributes(code: string): void {
  vi.spyOn(system, 'writeAttribute').mockImplementation(() => {
    throw Object.assign(new Error(code), { code })
  })
}

describe.runIf(canRun)('replacing a file', () => {
  test.each([
    ['an ACL', [ONE_WRITER]],
    ['an ACL whose mask hides rights', ['setfacl --set u::r,u:4001:rwx,g::rw,g:4003:-,m::r,o::r file']],
    [
      'attributes',
      ['setfattr -n user.a -v 0x00ff file', 'setfattr -n user.empty file', 'setfattr -n trusted.b -v c file'],
    ],
    [
      'a capability, an owner and set-user-ID',
      ['chown 4001:4003 file', ONE_WRITER, 'chmod 6770 file', CAPABILITY],
    ],
    ['the lack of an ACL, in a folder with a default one', [FOLDER_DEFAULT]],
    ['its own ACL, in a folder with a default one', [ONE_WRITER, FOLDER_DEFAULT]],
  ])('keeps %s', async (_, commands) => {
    const { save, metadata, questions, folder } = prepare(...commands)
    const before = metadata()
    await save()
    expect([metadata(), questions, String(folder.read('file'))]).toEqual([before, [], 'new'])
  })

  test('keeps an ordinary user’s ACL and attributes', async () => {
    const { save, metadata, questions } = prepare(
      `chown ${NOBODY}:${NOBODY} file`,
      ONE_WRITER,
      'setfattr -n user.a -v b file',
    )
    const before = metadata()
    await asNobody(save)
    expect([metadata(), questions]).toEqual([before, []])
  })

  test('drops the attributes that vouch for the old bytes', async () => {
    const { save, metadata, questions } = prepare('setfattr -n security.ima -v 0x0404aa file')
    await save()
    expect([metadata().includes('security.ima'), questions]).toEqual([false, []])
  })

  test.each([[ONE_WRITER], ['chmod 664 file']])(
    'opens the new file to no one until it is whole: %s',
    async (command) => {
      const { save, folder } = prepare(command, FOLDER_DEFAULT)
      const modes = new Set<number>()
      const look = (): void => {
        for (const name of folder.list())
          if (name !== 'file') modes.add(fs.statSync(folder.path(name)).mode & 0o777)
      }
      const writeAttribute = system.writeAttribute.bind(system)
      vi.spyOn(system, 'writeAttribute').mockImplementation((...values) => {
        look()
        writeAttribute(...values)
        look()
      })
      await save({ whileWriting: look })
      // With an ACL, the mode's group bits are the most that any entry gives.
      expect([...modes]).toEqual([0o600])
    },
  )

  test('asks before writing if an attribute cannot be kept, and keeps the rest', async () => {
    const { save, metadata, questions, folder } = prepare(
      `chown ${NOBODY}:${NOBODY} file`,
      'setfattr -n user.a -v b file',
      CAPABILITY,
    )
    const [before, whileWriting] = [metadata(), vi.fn<() => void>()]
    await expect(asNobody(() => save({ agrees: false, whileWriting }))).rejects.toThrow('declined')
    expect(whileWriting).not.toHaveBeenCalled()
    expect([metadata(), folder.list()]).toEqual([before, ['file']])
    expect(questions).toEqual([['metadata', 'the attribute security.capability would be lost']])
    await asNobody(save)
    expect(metadata()).toBe(before.replace(/security\.capability.*\n/, ''))
  })

  test('names who gains and loses with an ACL that cannot be kept, and gives the group no more', async () => {
    const { save, questions, acl } = prepare(
      'setfacl --set u::rw,u:4001:rw,u:4002:-,g::r,o::r file',
      FOLDER_DEFAULT,
    )
    failToWriteAttributes('ENOTSUP')
    await save()
    expect(questions).toEqual([
      [
        'metadata',
        'its access control list would be lost',
        'user 4002 could gain read access',
        'user 4001 could lose write access',
      ],
    ])
    expect(acl()).toBe('user::rw- group::r-- other::r--')
  })

  test('names who gains and loses with the owner, and does not pass set-user-ID on', async () => {
    const { save, questions, folder } = prepare(
      'chown 4001:4003 file',
      `setfacl --set u::rwx,u:${NOBODY}:rw,g::r,o::- file`,
      'chmod ug+s file',
    )
    await asNobody(save)
    expect(questions).toEqual([
      [
        'owner',
        expect.stringMatching(/^group (nogroup|nobody) could gain read access$/),
        'user 4001 could lose read, write and execute access',
        'group 4003 could lose read access',
      ],
    ])
    expect(fs.statSync(folder.path('file')).mode & 0o7777).toBe(0o760)
  })

  test.each(['EIO', 'ENOSPC'])('fails without a question if the disk says %s', async (code) => {
    const { save, questions, folder } = prepare(ONE_WRITER)
    failToWriteAttributes(code)
    await expect(save()).rejects.toMatchObject({ code })
    expect([questions, folder.list(), String(folder.read('file'))]).toEqual([[], ['file'], 'old'])
  })

  test.each(['setfacl -x u:4001 file', 'chmod 600 file'])(
    'does not undo a %s that overtakes it',
    async (command) => {
      const { save, shell, folder } = prepare(ONE_WRITER)
      await expect(save({ whileWriting: () => shell(command) })).rejects.toThrow('changed its permissions')
      expect(String(folder.read('file'))).toBe('old')
    },
  )

  test('syncs after the last change of metadata', async () => {
    const { save } = prepare(CAPABILITY)
    const [write, sync, rename] = [
      vi.spyOn(system, 'writeAttribute'),
      vi.spyOn(disk, 'fsync'),
      vi.spyOn(disk, 'rename'),
    ]
    await save()
    const [written, renamed] = [
      write.mock.invocationCallOrder.at(-1)!,
      rename.mock.invocationCallOrder.at(-1)!,
    ]
    expect(sync.mock.invocationCallOrder.some((order) => order > written && order < renamed)).toBe(true)
  })
})

describe.runIf(canRun)('without the native calls', () => {
  test.each([
    ['a plain file is replaced without a question', 'chmod 664 file', 0, 0o664],
    ['an ACL is asked about, and the group gains nothing', ONE_WRITER, 1, 0o600],
    [
      'a folder’s default ACL is asked about, and gives nothing',
      `chmod 660 file; ${FOLDER_DEFAULT}`,
      1,
      0o600,
    ],
  ])('%s', async (_, command, questionCount, mode) => {
    vi.stubEnv('HEXWRIGHT_NO_NATIVE', '1')
    const { save, questions, folder } = prepare(command)
    await save()
    expect([questions.length, fs.statSync(folder.path('file')).mode & 0o777]).toEqual([questionCount, mode])
  })

  test('it asks if even ls cannot tell', async () => {
    const { save, questions } = prepare()
    vi.stubEnv('HEXWRIGHT_NO_NATIVE', '1').stubEnv('PATH', '/nonexistent')
    await save()
    expect(questions).toEqual([['metadata', expect.stringContaining('cannot be read')]])
  })
})

describe.runIf(canRun)('a backup', () => {
  function withUmask(mask: number): void {
    const old = process.umask(mask)
    onTestFinished(() => void process.umask(old))
  }

  test.each([
    [
      'has the file’s ACL, less the umask',
      [ONE_WRITER],
      'user::rw- user:4001:rw- group::--- mask::r-- other::---',
    ],
    ['takes nothing from the folder', ['chmod 640 file', FOLDER_DEFAULT], 'user::rw- group::r-- other::---'],
    [
      'is private if the umask would turn the ACL off',
      ['setfacl --set u::rw,u:4001:-,g::w,o::r file'],
      'user::rw- user:4001:--- group::-w- mask::--- other::---',
    ],
  ])('%s', async (_, commands, expected) => {
    withUmask(0o022)
    const { backUp, acl } = prepare(...commands)
    await backUp()
    expect(acl('file.bak')).toBe(expected)
  })

  test('has the file’s attributes, but not its privileges', async () => {
    const { backUp, shell, folder } = prepare('setfattr -n user.a -v b file', 'chmod 4755 file', CAPABILITY)
    await backUp()
    expect(shell('getfattr -d -m - file.bak').trim()).toBe('# file: file.bak\nuser.a="b"')
    expect(fs.statSync(folder.path('file.bak')).mode & 0o7000).toBe(0)
  })

  test.each([
    ['the ACL is refused', () => failToWriteAttributes('ENOTSUP')],
    ['the native calls are missing', () => vi.stubEnv('HEXWRIGHT_NO_NATIVE', '1')],
  ])('is private if %s', async (_, spoil) => {
    const { backUp, acl } = prepare('setfacl --set u::rw,u:4001:-,g::r,o::r file')
    spoil()
    await backUp()
    expect(acl('file.bak')).toBe('user::rw- group::--- other::---')
  })
})
