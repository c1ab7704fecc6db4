import Tinypool from 'tinypool';

const pool = new Tinypool({ filename: new URL('./parse-table.js', import.meta.url).href });

export class Directory {
  private roleOfUser = new Map<string, string>();
  private rightsOfRole = new Map<string, string>();

  async reload(): Promise<void> {
    const users = await pool.run('users.tsv');
    const roles = await pool.run('roles.tsv');
    this.roleOfUser = users;
    this.rightsOfRole = roles;
  }

  allows(user: string, right: string): boolean {
    const role = this.roleOfUser.get(user);
    return role !== undefined && this.rightsOfRole.get(role)!.includes(right);
  }
}
