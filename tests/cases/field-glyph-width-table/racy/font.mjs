import { workerData } from 'node:worker_threads';
import { glyphTable } from './glyphs.mjs';

const glyphs = glyphTable(workerData);
for (let code = 0; code < 128; code++) glyphs.append(6 + (code % 5) / 2); // race: no-unsafe-map-publication
