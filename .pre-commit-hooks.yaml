- id: race-detector
  name: race-detector
  description: Finds races between JavaScript and TypeScript worker threads.
  language: node
  entry: race-detector --skip-ignored
  files: \.[cm]?[jt]sx?$
  # Files that share threads are checked together, so parallel batches would repeat each other's findings.
  require_serial: true
