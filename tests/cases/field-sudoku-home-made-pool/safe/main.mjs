import { Pool } from './pool.mjs';

const rows = ['534678912', '672195348', '198342566', '859761423'];
const valid = new Uint8Array(new SharedArrayBuffer(rows.length));
const pool = new Pool(new URL('./check.mjs', import.meta.url), 2);

await Promise.all(rows.map((digits, index) => pool.run({ digits, index, valid })));
console.log([...valid]);
await pool.close();
