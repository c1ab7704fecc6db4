export class Settings {
  static skipHidden = false;
}
