import { createHash } from 'node:crypto';

const MAGIC = 0xe9;

export default function digestImage(image) {
  if (image[0] !== MAGIC) throw new Error('not a firmware image');
  const digest = createHash('sha256').update(image).digest('hex');
  return { digest };
}
