import { toJson } from './json.js';
import { toSarif } from './sarif.js';
import { toText } from './text.js';

export const CHECK_FORMATS = { text: toText, json: toJson, sarif: toSarif };
