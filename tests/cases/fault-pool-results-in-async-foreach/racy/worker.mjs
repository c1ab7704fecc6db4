import { statSync } from 'node:fs';
export default (name) => statSync(name).size;
