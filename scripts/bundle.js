// Node takes longer to load a hundred modules one by one than the plugin takes to analyse most programs, so each of
// these compiled files is replaced by a bundle of all that it imports.
import { buildSync } from 'esbuild';

const ENGINE = './dist/lib/analysis/engine.js';
const ANALYSER = './dist/lib/analysis/analyser.js';
const PLUGIN = './dist/lib/index.js';

for (const file of [ENGINE, ANALYSER, PLUGIN]) {
  buildSync({
    entryPoints: [file],
    outfile: file,
    allowOverwrite: true,
    bundle: true,
    packages: 'external',
    // The plugin and the command must share one analyser, since it holds what has been analysed.
    external: file === PLUGIN ? [ANALYSER] : [],
    platform: 'node',
    format: 'esm',
    logLevel: 'warning',
  });
}
