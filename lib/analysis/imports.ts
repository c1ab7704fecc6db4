import { remembered } from '../program/scratch.js';
import type { Project } from '../project/project.js';

const resolvedIn = remembered<string, [], Map<string, string | undefined>>(() => new Map());

/** As the project does, but once in an analysis: each use of an imported name asks again. */
export function resolveImport(project: Project, specifier: string, from: string): string | undefined {
  const resolved = resolvedIn(from);
  if (!resolved.has(specifier)) resolved.set(specifier, project.resolveImport(specifier, from));
  return resolved.get(specifier);
}
