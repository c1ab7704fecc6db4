export class Settings {
  static skipHidden = false; // race: no-unshared-state
}
