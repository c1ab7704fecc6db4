import Tinypool from 'tinypool';

const pool = new Tinypool({ filename: new URL('./parse-table.js', import.meta.url).href });

export class Directory {
  private roleOfUser = new Map<string, string>();
  private rightsOfRole = new Map<string, string>();

  async reload(): Promise<void> {
    this.roleOfUser = await pool.run('users.tsv'); // race: no-unsafe-map-publication
    this.rightsOfRole = await pool.run('roles.tsv'); // race: no-unsafe-map-publication
  }

  allows(user: string, right: string): boolean {
    const role = this.roleOfUser.get(user); // race: no-unsafe-map-publication
    return role !== undefined && this.rightsOfRole.get(role)!.includes(right); // race: no-unsafe-map-publication
  }
}
