import { Kiln } from './kiln.mjs';

const kiln = new Kiln();
kiln.configure({ rampPerHour: 150, peak: 1220 });
kiln.ignite();
