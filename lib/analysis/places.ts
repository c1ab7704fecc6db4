import path from 'node:path';
import { isLink, listFolder, realPath } from '../project/disk.js';
import { findRoot } from '../project/root.js';

export interface Place {
  /** The file's path with links followed. */
  readonly file: string;
  readonly root: string;
}

interface Folder {
  readonly real: string;
  readonly root: string;
  /** The names of its symbolic links, once a second of its files is asked for. */
  links?: ReadonlySet<string>;
}

/** Where files really are, and in which project. It remembers folders, so it holds only while the disk stands still. */
export class Places {
  readonly #folders = new Map<string, Folder>();

  of(name: string, cwd: string): Place {
    const given = path.resolve(cwd, name);
    const file = this.#isLink(given, cwd) ? realPath(given) : given;
    let folder = this.#folders.get(folderKey(file, cwd));
    if (!folder) {
      const real = realPath(path.dirname(file));
      this.#folders.set(folderKey(file, cwd), (folder = { real, root: findRoot(real, realPath(cwd)) }));
    }
    return { file: path.join(folder.real, path.basename(file)), root: folder.root };
  }

  #isLink(file: string, cwd: string): boolean {
    const folder = this.#folders.get(folderKey(file, cwd));
    if (!folder) return isLink(file);
    folder.links ??= new Set(listFolder(folder.real).flatMap((entry) => (entry.isSymbolicLink() ? entry.name : [])));
    return folder.links.has(path.basename(file));
  }
}

const folderKey = (file: string, cwd: string): string => `${cwd}\0${path.dirname(file)}`;
