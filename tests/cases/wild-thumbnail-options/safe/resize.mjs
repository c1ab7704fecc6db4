export default function resize({ image, width, format }) {
  const height = Math.round((image.h * width) / image.w);
  return `${image.name}-${width}x${height}.${format}`;
}
