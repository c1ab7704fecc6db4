import { Worker } from 'node:worker_threads';
import { once } from 'node:events';
import { createServer } from 'node:http';

const parser = new Worker(new URL('./parser.mjs', import.meta.url));
async function parse(kind) {
  parser.postMessage(kind);
  return (await once(parser, 'message'))[0];
}
class Timetable {
  stops = new Map();
  routes = new Map();
  async refresh() {
    this.routes = await parse('routes'); // race: no-unsafe-map-publication
    this.stops = await parse('stops'); // race: no-unsafe-map-publication
  }
  describe(line) {
    return (this.routes.get(line) ?? []).map((id) => this.stops.get(id).name); // race: no-unsafe-map-publication
  }
}
const timetable = new Timetable();
createServer((req, res) => res.end(timetable.describe(req.url.slice(1)).join())).listen(0, '127.0.0.1');
for (;;) {
  await timetable.refresh();
  await new Promise((resolve) => setTimeout(resolve, 60_000));
}
