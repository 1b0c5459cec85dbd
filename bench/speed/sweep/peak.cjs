// Loaded before a measured program. It tells the most memory that the program has held, in kilobytes.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
