export class Settings {
  static maxDepth = 1;
}
