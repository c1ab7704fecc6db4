import { useEffect, useRef, useState } from 'react';

export function Editor({ text }: { text: string }) {
  const worker = useRef<Worker | null>(null);
  const [misspelt, setMisspelt] = useState<string[]>([]);

  useEffect(() => {
    const speller = new Worker(new URL('./speller.ts', import.meta.url), { type: 'module' });
    speller.onmessage = (event) => setMisspelt(event.data);
    speller.postMessage({ kind: 'language', code: 'en' });
    worker.current = speller;
    return () => speller.terminate();
  }, []);

  useEffect(() => {
    worker.current?.postMessage({ kind: 'check', text }); // race: no-read-before-ready
  }, [text]);

  return <ul>{misspelt.map((word) => <li key={word}>{word}</li>)}</ul>;
}
