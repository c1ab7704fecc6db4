let suffixes = new Set<string>();
const verdicts = new Map<string, boolean>();
self.onmessage = ({ data }: MessageEvent) => {
  if (data.blocked) {
    suffixes = data.blocked;
    verdicts.clear();
    return;
  }
  if (!verdicts.has(data.host)) verdicts.set(data.host, [...suffixes].some((s) => data.host.endsWith(s)));
  self.postMessage(verdicts.get(data.host));
};
export {};
