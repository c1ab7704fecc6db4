import { Keyboard } from '@io/keyboard';

const memory = new SharedArrayBuffer(4);
const keyboard = new Keyboard(memory);
const basic = new Worker(new URL('./basic.ts', import.meta.url), { type: 'module' });

basic.postMessage({ memory, program: ['PRINT HELLO', 'PAUSE', 'PRINT BYE'] });
window.addEventListener('keydown', (event) => keyboard.press(event.keyCode));
