import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

const STATUS = /" ([1-5])\d\d /;

export default async function scan({ file, counts }) {
  const lines = createInterface({ input: createReadStream(file) });
  for await (const line of lines) {
    const match = STATUS.exec(line);
    if (!match) continue;
    counts[Number(match[1])]++; // race: no-non-atomic-read-modify-write
  }
}
