import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

export class Timetable {
  parser = new Worker(new URL('./parser.mjs', import.meta.url));
  stops = new Map();
  lines = new Map();

  async #parse(sheet, edition) {
    this.parser.postMessage({ sheet, edition });
    const [entries] = await once(this.parser, 'message');
    return new Map(entries);
  }

  async reload(edition) {
    this.stops = await this.#parse('stops', edition); // race: no-unsafe-map-publication
    this.lines = await this.#parse('lines', edition); // race: no-unsafe-map-publication
  }

  firstStop(line) {
    return this.lines.has(line) ? this.stops.get(this.lines.get(line)).name : null; // race: no-unsafe-map-publication
  }
}
