import { toJson } from '../formats/json.js';
import { toMermaid } from './mermaid.js';
import { toText } from './text.js';

export const INSPECT_FORMATS = { text: toText, json: toJson, mermaid: toMermaid };
