import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { ABOUT_FAULT, type Fault } from '../checks/faults.js';

// This code runs from two places, here and in the plugin's bundle, so the package is found by its name.
const MANIFEST = createRequire(import.meta.url).resolve('eslint-plugin-race-detector/package.json');

/** The docs ship in the package, so links to them open offline. */
const DOCS = new URL('docs/', pathToFileURL(MANIFEST));

export const ruleUrl = (rule: string): string => new URL(`rules/${rule}.md`, DOCS).href;

export const questionUrl = (fault: Fault): string => new URL(`qa/${ABOUT_FAULT[fault].page}.md`, DOCS).href;
