// Takes one circle of files through the first tier: from their `Atomics` calls to their findings.
import { checkProtocol } from '../checks/run.js';
import type { ModuleCode } from '../program/ir.js';
import { clearScratch } from '../program/scratch.js';
import type { Circle } from '../project/circles.js';
import { isMinified } from '../project/markers.js';
import type { Project } from '../project/project.js';
import { flowAround } from '../protocol/gather-files.js';
import { Protocol } from '../protocol/protocol.js';
import type { CodeOf } from './code-cache.js';
import { resolveImport } from './imports.js';
import { locateFinding, type Report } from './report.js';
import { stopFor } from './stop.js';
import { buffersByFile, type Summary } from './summary.js';

export interface CircleReport extends Report {
  /** The memory that each file uses `Atomics` on. */
  readonly buffers?: ReadonlyMap<string, Summary['buffers']>;
}

export function analyseCircle(circle: Circle, project: Project, codeOf: CodeOf): CircleReport {
  const [entry = ''] = circle.core;
  const texts = new Map<string, string | undefined>();
  const textOf = (file: string): string | undefined => {
    const text = project.textOf(file);
    texts.set(file, typeof text === 'string' ? text : undefined);
    return texts.get(file);
  };
  const modules = new Map<string, ModuleCode | undefined>();
  const load = (file: string): ModuleCode | undefined => {
    if (!modules.has(file)) {
      const text = textOf(file);
      const code = text === undefined || isMinified(text) ? undefined : codeOf(file, text);
      modules.set(file, code instanceof Error ? undefined : code);
    }
    return modules.get(file);
  };
  try {
    const flow = flowAround({
      ...circle,
      textOf: (file) => textOf(file) ?? '',
      load,
      imported(specifier, from, name) {
        const file = resolveImport(project, specifier, from);
        return file && textOf(file) && (!name || project.mayExport(file, name)) ? load(file) : undefined;
      },
      leadsTo: (text, file) => project.graph.circles.leadsTo(text, file),
      areRelated: (a, b) => project.graph.circles.areRelated(a, b),
    });
    const protocol = new Protocol(flow);
    return { entry, texts, findings: checkProtocol(protocol).map(locateFinding), buffers: buffersByFile(protocol) };
  } catch (error) {
    return { entry, texts, findings: [], stop: stopFor(error, entry, project) };
  } finally {
    clearScratch();
  }
}
