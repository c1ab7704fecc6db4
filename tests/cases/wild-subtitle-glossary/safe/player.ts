const translator = new Worker(new URL('./translate.ts', import.meta.url), { type: 'module' });
translator.onmessage = (event: MessageEvent<string>) => {
  document.querySelector('#cue')!.textContent = event.data;
};
for (const cue of ['good morning', 'all aboard']) {
  translator.postMessage(cue);
}
export {};
