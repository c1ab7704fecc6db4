self.onmessage = ({ data: { cloud } }: MessageEvent<{ cloud: Float32Array }>) => {
  let farthest = 0;
  for (let i = 0; i < cloud.length; i += 3) {
    farthest = Math.max(farthest, Math.hypot(cloud[i], cloud[i + 1], cloud[i + 2]));
  }
  self.postMessage(farthest);
};
