import { Outbox } from './outbox.mjs';

const outbox = new Outbox();
const batch = [];
for (let subscriber = 1; subscriber <= 200; subscriber++) {
  batch.push(`reader${subscriber}@example.com`);
  if (batch.length === 50) {
    outbox.enqueue(batch);
    batch.length = 0;
  }
}
