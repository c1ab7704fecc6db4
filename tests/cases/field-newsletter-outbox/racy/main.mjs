import { Outbox } from './outbox.mjs';

const outbox = new Outbox();
const batch = [];
for (let subscriber = 1; subscriber <= 200; subscriber++) {
  batch.push(`reader${subscriber}@example.com`); // race: no-unsafe-map-publication
  if (batch.length === 50) {
    outbox.enqueue(batch); // race: no-unsafe-map-publication
    batch.length = 0; // race: no-unsafe-map-publication
  }
}
