import { ABOUT_FAULT, type Fault } from '../checks/faults.js';

/** The docs ship in the package, so links to them open offline. */
const DOCS = new URL('../../../docs/', import.meta.url);

export const ruleUrl = (rule: string): string => new URL(`rules/${rule}.md`, DOCS).href;

export const questionUrl = (fault: Fault): string => new URL(`qa/${ABOUT_FAULT[fault].page}.md`, DOCS).href;
