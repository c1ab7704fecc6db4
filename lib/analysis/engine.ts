// The one door to the later stages, so that a run that meets no threads never loads them. The build bundles them
// into this file: loading a hundred modules one by one takes longer than analysing most programs.
export { CodeCache } from './code-cache.js';
export { analyseProgram } from './program.js';
