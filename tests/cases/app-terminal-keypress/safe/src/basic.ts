import { Keyboard } from '@io/keyboard';

self.onmessage = ({ data }: MessageEvent<{ memory: SharedArrayBuffer; program: string[] }>) => {
  const keyboard = new Keyboard(data.memory);
  for (const statement of data.program) {
    if (statement === 'PAUSE') {
      while (keyboard.idle);
      keyboard.take();
    } else {
      console.log(statement.slice(6));
    }
  }
};
