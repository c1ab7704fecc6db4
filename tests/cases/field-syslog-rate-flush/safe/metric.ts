export enum Metric {
  Lines,
  Bytes,
  Count,
}
