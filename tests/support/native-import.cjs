// Vitest rewrites each `import()` that it sees, and would transform the bundles. It does not see what is required.
module.exports = (url) => import(url)
