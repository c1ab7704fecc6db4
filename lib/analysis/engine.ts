// The one door to the later stages, so that a run that meets no threads never loads them.
export { CodeCache } from './code-cache.js';
export { analyseProgram } from './program.js';
