const http = require('node:http');
const path = require('node:path');
const { Worker } = require('node:worker_threads');
const { Fix } = require('./fix.cjs');

const memory = new SharedArrayBuffer(24);
const fix = new Fix(memory);
new Worker(path.join(__dirname, 'decoder.cjs'), { workerData: memory });

http.createServer((request, response) => {
  response.end(JSON.stringify(fix.read()));
}).listen(8080);
