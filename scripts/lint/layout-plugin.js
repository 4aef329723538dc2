// Lint rules for the layout that docs/architecture.md describes.

import path from 'node:path'
import { findChain, readFolderGraph, resolveImport } from './import-graph.js'

/** A feature's folder in any part, or its files in `shared/`. The group is its name. */
const FEATURE = /(?:\/features|^shared\/contracts)\/([^/.]+)/
/** What a feature offers to others. In `shared/`, that is its one file. */
const FEATURE_INDEX = /\/features\/[^/]+(\/index)?\.tsx?$/
/** These list the features, or stand on top of them all. */
const MAY_IMPORT_FEATURES = [
  /^electron\/cli\//,
  /^electron\/engine\/worker\//,
  /^electron\/workspace\/index\.ts$/,
  /^renderer\/app\/features\.ts$/,
]

/** @type {Map<string, Set<string>> | undefined} */
let folderGraph

/** @type {ImportCheck} */
function checkCycle(importer, imported, root) {
  const [own, other] = [path.posix.dirname(importer), path.posix.dirname(imported)]
  const chain = own === other ? undefined : findChain((folderGraph ??= readFolderGraph(root)), other, own)
  return chain && `These folders import each other in a circle: ${[own, ...chain].join(' → ')}.`
}

/** @type {ImportCheck} */
function checkFeatureImport(importer, imported) {
  const [own, other] = [FEATURE.exec(importer)?.[1], FEATURE.exec(imported)?.[1]]
  if (other === undefined || MAY_IMPORT_FEATURES.some((pattern) => pattern.test(importer))) return undefined
  if (own === undefined) return `The core must not import the feature “${other}”. Give it an extension point.`
  const isSamePart = importer.split('/features/')[0] === imported.split('/features/')[0]
  if (own === other || !isSamePart || FEATURE_INDEX.test(imported)) return undefined
  return `Import the feature “${other}” only through its index.`
}

/**
 * @callback ImportCheck Says what is wrong with an import, if anything. Both files are relative to `root`.
 * @param {string} importer
 * @param {string} imported
 * @param {string} root
 * @returns {string | undefined}
 */

/**
 * @typedef {{ source?: { value?: unknown } | null }} ImportNode
 * @typedef {{ cwd: string, filename: string, report(problem: { node: unknown, message: string }): void }} Context
 */

/**
 * Makes a rule that checks every kind of import of a project file.
 * @param {ImportCheck} check
 * @returns {{ create(context: Context): Record<string, (node: ImportNode) => void> }}
 */
function ruleFor(check) {
  return {
    create(context) {
      const importer = path.relative(context.cwd, context.filename).replaceAll(path.sep, '/')
      /** @type {(node: ImportNode) => void} */
      const visit = ({ source }) => {
        const imported =
          typeof source?.value === 'string' && resolveImport(context.cwd, importer, source.value)
        const message = imported && check(importer, imported, context.cwd)
        if (message) context.report({ node: source, message })
      }
      return {
        ImportDeclaration: visit,
        ImportExpression: visit,
        TSImportType: visit,
        ExportNamedDeclaration: visit,
        ExportAllDeclaration: visit,
      }
    },
  }
}

export default {
  meta: { name: 'layout' },
  rules: { 'no-folder-cycle': ruleFor(checkCycle), 'feature-imports': ruleFor(checkFeatureImport) },
}
