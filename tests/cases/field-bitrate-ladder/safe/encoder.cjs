const workerpool = require('workerpool');

function encode(source, { codec, height }) {
  const width = Math.round((height * 16) / 9);
  return `${source}-${width}x${height}.${codec}`;
}

workerpool.worker({ encode });
