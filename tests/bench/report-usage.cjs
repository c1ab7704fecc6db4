// Loaded before ESLint, to tell the benchmark what the process used.
const { writeSync } = require('node:fs');

process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
