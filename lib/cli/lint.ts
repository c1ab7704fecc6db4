// Passes a file's findings through ESLint, which words them with the rules' messages and applies the file's comments.
import path from 'node:path';
import { Linter, type Rule } from 'eslint';
import type { LocatedFinding } from '../analysis/report.js';
import { ABOUT_FAULT, RULE_NAMES, type RuleName } from '../checks/faults.js';
import { dataOf } from '../eslint/report-findings.js';
import { typescriptParser } from '../eslint/typescript-parser.js';
import plugin from '../index.js';
import { readText } from '../project/disk.js';
import { shownPath, unreadable, type Problem } from './place.js';
import type { AnalysedFile } from './survey.js';

export interface Worded {
  readonly finding: LocatedFinding;
  readonly message: string;
  readonly severity: 'warning' | 'error';
}

const JAVASCRIPT: Linter.LanguageOptions = { parserOptions: { ecmaFeatures: { jsx: true } } };
const TYPESCRIPT: Linter.LanguageOptions = { parser: typescriptParser };

/** A rule of the plugin that reports findings already made, since to ask for a file twice makes the analysis look again. */
function replay(rule: RuleName, findings: readonly LocatedFinding[], root: string): Rule.RuleModule {
  return {
    meta: plugin.rules[rule].meta,
    create: (context) => ({
      Program() {
        for (const finding of findings) {
          const { fault, location } = finding;
          if (ABOUT_FAULT[fault].rule !== rule) continue;
          const data = dataOf(finding, root);
          context.report({ messageId: fault, loc: { start: location.start, end: location.end }, data });
        }
      },
    }),
  };
}

function configFor({ target, report }: AnalysedFile, findings: readonly LocatedFinding[]): Linter.Config {
  const { namespace, severities, noInlineConfig } = target.options;
  const rules = Object.fromEntries(RULE_NAMES.map((rule) => [rule, replay(rule, findings, report.root)]));
  return {
    files: ['*.{js,mjs,cjs,jsx,ts,mts,cts,tsx}'],
    plugins: { [namespace]: { rules } },
    rules: Object.fromEntries([...severities].map(([rule, severity]) => [`${namespace}/${rule}`, severity])),
    linterOptions: { noInlineConfig, reportUnusedDisableDirectives: 'off' },
  };
}

/** A comment that ESLint cannot understand is fatal too, but does not stop the rules. */
const isParseError = ({ fatal, message }: Linter.LintMessage): boolean =>
  fatal === true && message.startsWith('Parsing error');

export function lint(analysed: AnalysedFile, findings: readonly LocatedFinding[]): Worded[] | Problem {
  const { file, options } = analysed.target;
  const text = readText(file);
  if (typeof text !== 'string') return unreadable(file, text);
  const config = configFor(analysed, findings);
  const linter = new Linter({ cwd: path.dirname(file) });
  // A comment can turn on one of ESLint's own rules.
  const ruleFilter = ({ ruleId }: { ruleId: string }): boolean => ruleId.startsWith(`${options.namespace}/`);
  const verify = (languageOptions: Linter.LanguageOptions): Linter.LintMessage[] =>
    linter.verify(text, { ...config, languageOptions }, { filename: file, ruleFilter } as Linter.LintOptions);

  let messages = /\.[cm]?jsx?$/.test(file) ? verify(JAVASCRIPT) : undefined;
  // TypeScript's parser also reads the JavaScript that ESLint's refuses: decorators, sloppy mode, a top-level return.
  if (!messages || messages.some(isParseError)) messages = verify(TYPESCRIPT);
  const error = messages.find(isParseError);
  if (error) {
    const message = error.message.replace('Parsing error', 'cannot be parsed');
    return { kind: 'unparsable', file: shownPath(file), line: error.line, column: error.column, message };
  }

  const said = new Map(
    messages.map((each) => [[each.messageId, each.line, each.column, each.endLine, each.endColumn].join(), each]),
  );
  return findings.flatMap((finding) => {
    const { start, end } = finding.location;
    const match = said.get([finding.fault, start.line, start.column + 1, end.line, end.column + 1].join());
    return match ? [{ finding, message: match.message, severity: match.severity === 1 ? 'warning' : 'error' }] : [];
  });
}
