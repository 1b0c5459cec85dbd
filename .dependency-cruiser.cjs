// ESLint's plugins pass over imports of types, and a circle of those is as hard to read as any other.
module.exports = {
  forbidden: [{ name: 'no-circular', severity: 'error', from: {}, to: { circular: true } }],
  options: { includeOnly: '^src', tsPreCompilationDeps: true, tsConfig: { fileName: 'tsconfig.json' } },
};
