import { createServer } from 'node:http';
import { Directory } from './directory.js';

const directory = new Directory();
await directory.reload();
process.on('SIGHUP', () => void directory.reload());

createServer((request, response) => {
  response.writeHead(directory.allows(String(request.headers.from), 'read') ? 200 : 403).end();
}).listen(8080);
