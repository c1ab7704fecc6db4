import { Kiln } from './kiln.mjs';

const kiln = new Kiln();
kiln.ignite();
kiln.configure({ rampPerHour: 150, peak: 1220 }); // race: no-unsynchronized-write
