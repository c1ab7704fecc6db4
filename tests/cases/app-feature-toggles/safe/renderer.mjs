import { writeFile } from 'node:fs/promises';
import { BroadcastChannel, parentPort } from 'node:worker_threads';

let toggles = {};
new BroadcastChannel('toggles').onmessage = (event) => {
  toggles = event.data;
};
parentPort.postMessage('listening');

setInterval(() => {
  writeFile('index.html', `<body class="${toggles.darkMode ? 'dark' : 'light'}"></body>`);
}, 5000);
