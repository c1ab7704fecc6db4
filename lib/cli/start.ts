// `npm start`: the command, with the example application where no path is given.
import { fileURLToPath } from 'node:url';
import { main } from './main.js';

// npm runs scripts in the package's folder, but the user's paths are relative to where they typed.
process.chdir(process.env.INIT_CWD ?? '.');

process.exitCode = await main(process.argv.slice(2), fileURLToPath(new URL('../../../docs/examples', import.meta.url)));
