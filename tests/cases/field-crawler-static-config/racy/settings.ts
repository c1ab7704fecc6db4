export class Settings {
  static maxDepth = 1; // race: no-unshared-state
}
