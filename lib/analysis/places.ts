import path from 'node:path';
import { isLink, realPath } from '../project/disk.js';
import { findRoot } from '../project/root.js';

export interface Place {
  /** The file's path with links followed. */
  readonly file: string;
  readonly root: string;
}

/** Where files really are, and in which project. It remembers folders, so it holds only while the disk stands still. */
export class Places {
  readonly #folders = new Map<string, { readonly real: string; readonly root: string }>();

  of(name: string, cwd: string): Place {
    const given = path.resolve(cwd, name);
    const file = isLink(given) ? realPath(given) : given;
    const key = `${cwd}\0${path.dirname(file)}`;
    let folder = this.#folders.get(key);
    if (!folder) {
      const real = realPath(path.dirname(file));
      this.#folders.set(key, (folder = { real, root: findRoot(real, realPath(cwd)) }));
    }
    return { file: path.join(folder.real, path.basename(file)), root: folder.root };
  }
}
