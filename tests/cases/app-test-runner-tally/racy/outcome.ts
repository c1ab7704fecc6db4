export enum Outcome {
  Passed,
  Failed,
  Skipped,
}
