export class Firewall {
  private readonly blocked = new Set<string>();
  private readonly matcher = new Worker(new URL('./matcher.ts', import.meta.url), { type: 'module' });
  constructor() {
    this.matcher.onmessage = (e) => console.log(e.data);
    this.sync();
  }
  block(suffix: string) {
    this.blocked.add(suffix);
    this.sync();
  }
  test(host: string) {
    this.matcher.postMessage({ host });
  }
  private sync() {
    this.matcher.postMessage({ blocked: this.blocked });
  }
}
const firewall = new Firewall();
firewall.block('.invalid');
firewall.test('ads.invalid');
